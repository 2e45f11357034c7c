<?xml version="1.0" encoding="UTF-8"?>
<!-- A template: the test fills in the host's types, and our delegate as the docs give it. -->
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <primitive>false</primitive>
  <delegateAnalysisEngineSpecifiers>
    <delegateAnalysisEngine key="tokenizer">
      <analysisEngineDescription>
        <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
        <primitive>true</primitive>
        <annotatorImplementationName>Host$$Tokenizer</annotatorImplementationName>
        <analysisEngineMetaData>
          <name>tokenizer</name>
          <configurationParameters>
            <configurationParameter><name>token</name><type>String</type></configurationParameter>
            <configurationParameter><name>sentence</name><type>String</type></configurationParameter>
          </configurationParameters>
          <configurationParameterSettings>
            <nameValuePair><name>token</name><value><string>$token</string></value></nameValuePair>
            <nameValuePair><name>sentence</name><value><string>$sentence</string></value></nameValuePair>
          </configurationParameterSettings>
          <typeSystemDescription>
            <imports><import location="host-types.xml"/></imports>
          </typeSystemDescription>
        </analysisEngineMetaData>
      </analysisEngineDescription>
    </delegateAnalysisEngine>
    $paxflow
    <delegateAnalysisEngine key="consumer">
      <analysisEngineDescription>
        <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
        <primitive>true</primitive>
        <annotatorImplementationName>Host$$Consumer</annotatorImplementationName>
        <analysisEngineMetaData><name>consumer</name></analysisEngineMetaData>
      </analysisEngineDescription>
    </delegateAnalysisEngine>
  </delegateAnalysisEngineSpecifiers>
  <analysisEngineMetaData>
    <name>host</name>
    <flowConstraints>
      <fixedFlow><node>tokenizer</node><node>paxflow</node><node>consumer</node></fixedFlow>
    </flowConstraints>
  </analysisEngineMetaData>
</analysisEngineDescription>
