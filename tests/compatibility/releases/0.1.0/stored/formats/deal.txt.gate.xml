<?xml version="1.0" encoding="UTF-8"?>
<GateDocument version="3">
<GateDocumentFeatures>
</GateDocumentFeatures>
<TextWithNodes><Node id="0"/>Zoë<Node id="3"/> <Node id="4"/>🙂<Node id="6"/> <Node id="7"/>opened<Node id="13"/> <Node id="14"/>the<Node id="17"/> <Node id="18"/>café<Node id="22"/>.<Node id="23"/>&#13;
&#13;
<Node id="27"/>Acme<Node id="31"/> <Node id="32"/>acquired<Node id="40"/> <Node id="41"/>Globex<Node id="47"/>.<Node id="48"/>&#13;
</TextWithNodes>
<AnnotationSet Name="paxflow">
<Annotation Id="0" Type="Token" StartNode="0" EndNode="3">
<Feature><Name className="java.lang.String">string</Name><Value className="java.lang.String">Zoë</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">NNP</Value></Feature>
<Feature><Name className="java.lang.String">root</Name><Value className="java.lang.String">Zoë</Value></Feature>
</Annotation>
<Annotation Id="1" Type="Dependency" StartNode="0" EndNode="3">
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">nsubj</Value></Feature>
<Feature><Name className="java.lang.String">args</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;6&lt;/int&gt;&lt;int&gt;0&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">Governor</Name><Value className="java.lang.Integer">6</Value></Feature>
<Feature><Name className="java.lang.String">Dependent</Name><Value className="java.lang.Integer">0</Value></Feature>
<Feature><Name className="java.lang.String">DependencyType</Name><Value className="java.lang.String">nsubj</Value></Feature>
<Feature><Name className="java.lang.String">flavor</Name><Value className="java.lang.String">basic</Value></Feature>
</Annotation>
<Annotation Id="2" Type="Sentence" StartNode="0" EndNode="23">
</Annotation>
<Annotation Id="3" Type="Token" StartNode="4" EndNode="6">
<Feature><Name className="java.lang.String">string</Name><Value className="java.lang.String">🙂</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">NNS</Value></Feature>
<Feature><Name className="java.lang.String">root</Name><Value className="java.lang.String">🙂</Value></Feature>
</Annotation>
<Annotation Id="4" Type="Dependency" StartNode="4" EndNode="6">
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">nsubj</Value></Feature>
<Feature><Name className="java.lang.String">args</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;6&lt;/int&gt;&lt;int&gt;3&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">Governor</Name><Value className="java.lang.Integer">6</Value></Feature>
<Feature><Name className="java.lang.String">Dependent</Name><Value className="java.lang.Integer">3</Value></Feature>
<Feature><Name className="java.lang.String">DependencyType</Name><Value className="java.lang.String">nsubj</Value></Feature>
<Feature><Name className="java.lang.String">flavor</Name><Value className="java.lang.String">basic</Value></Feature>
</Annotation>
<Annotation Id="5" Type="Argument" StartNode="4" EndNode="6">
<Feature><Name className="java.lang.String">head</Name><Value className="java.lang.Integer">3</Value></Feature>
<Feature><Name className="java.lang.String">lemma</Name><Value className="java.lang.String">🙂</Value></Feature>
<Feature><Name className="java.lang.String">tokens</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;3&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">minimalTokens</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;3&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">role</Name><Value className="java.lang.String">subject</Value></Feature>
</Annotation>
<Annotation Id="6" Type="Token" StartNode="7" EndNode="13">
<Feature><Name className="java.lang.String">string</Name><Value className="java.lang.String">opened</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">VBD</Value></Feature>
<Feature><Name className="java.lang.String">root</Name><Value className="java.lang.String">open</Value></Feature>
</Annotation>
<Annotation Id="7" Type="Dependency" StartNode="7" EndNode="13">
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">ROOT</Value></Feature>
<Feature><Name className="java.lang.String">args</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;6&lt;/int&gt;&lt;int&gt;6&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">Governor</Name><Value className="java.lang.Integer">6</Value></Feature>
<Feature><Name className="java.lang.String">Dependent</Name><Value className="java.lang.Integer">6</Value></Feature>
<Feature><Name className="java.lang.String">DependencyType</Name><Value className="java.lang.String">ROOT</Value></Feature>
<Feature><Name className="java.lang.String">flavor</Name><Value className="java.lang.String">basic</Value></Feature>
</Annotation>
<Annotation Id="8" Type="Pas" StartNode="7" EndNode="13">
<Feature><Name className="java.lang.String">sub</Name><Value className="java.lang.String">🙂</Value></Feature>
<Feature><Name className="java.lang.String">verb</Name><Value className="java.lang.String">open</Value></Feature>
<Feature><Name className="java.lang.String">obj</Name><Value className="java.lang.String">café</Value></Feature>
<Feature><Name className="java.lang.String">predicate</Name><Value className="java.lang.String">open</Value></Feature>
<Feature><Name className="java.lang.String">predicateTokens</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;6&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">subject</Name><Value className="java.lang.Integer">5</Value></Feature>
<Feature><Name className="java.lang.String">object</Name><Value className="java.lang.Integer">11</Value></Feature>
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">clause</Value></Feature>
<Feature><Name className="java.lang.String">voice</Name><Value className="java.lang.String">active</Value></Feature>
<Feature><Name className="java.lang.String">status</Name><Value className="java.lang.String">asserted</Value></Feature>
<Feature><Name className="java.lang.String">confidence</Name><Value className="java.math.BigDecimal">0.913</Value></Feature>
<Feature><Name className="java.lang.String">source</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;string&gt;spacy&lt;/string&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">rule</Name><Value className="java.lang.String">stated-subject</Value></Feature>
</Annotation>
<Annotation Id="9" Type="Token" StartNode="14" EndNode="17">
<Feature><Name className="java.lang.String">string</Name><Value className="java.lang.String">the</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">DT</Value></Feature>
<Feature><Name className="java.lang.String">root</Name><Value className="java.lang.String">the</Value></Feature>
</Annotation>
<Annotation Id="10" Type="Dependency" StartNode="14" EndNode="17">
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">det</Value></Feature>
<Feature><Name className="java.lang.String">args</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;12&lt;/int&gt;&lt;int&gt;9&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">Governor</Name><Value className="java.lang.Integer">12</Value></Feature>
<Feature><Name className="java.lang.String">Dependent</Name><Value className="java.lang.Integer">9</Value></Feature>
<Feature><Name className="java.lang.String">DependencyType</Name><Value className="java.lang.String">det</Value></Feature>
<Feature><Name className="java.lang.String">flavor</Name><Value className="java.lang.String">basic</Value></Feature>
</Annotation>
<Annotation Id="11" Type="Argument" StartNode="14" EndNode="22">
<Feature><Name className="java.lang.String">head</Name><Value className="java.lang.Integer">12</Value></Feature>
<Feature><Name className="java.lang.String">lemma</Name><Value className="java.lang.String">café</Value></Feature>
<Feature><Name className="java.lang.String">tokens</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;9&lt;/int&gt;&lt;int&gt;12&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">minimalTokens</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;9&lt;/int&gt;&lt;int&gt;12&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">role</Name><Value className="java.lang.String">object</Value></Feature>
</Annotation>
<Annotation Id="12" Type="Token" StartNode="18" EndNode="22">
<Feature><Name className="java.lang.String">string</Name><Value className="java.lang.String">café</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">NN</Value></Feature>
<Feature><Name className="java.lang.String">root</Name><Value className="java.lang.String">café</Value></Feature>
</Annotation>
<Annotation Id="13" Type="Dependency" StartNode="18" EndNode="22">
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">dobj</Value></Feature>
<Feature><Name className="java.lang.String">args</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;6&lt;/int&gt;&lt;int&gt;12&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">Governor</Name><Value className="java.lang.Integer">6</Value></Feature>
<Feature><Name className="java.lang.String">Dependent</Name><Value className="java.lang.Integer">12</Value></Feature>
<Feature><Name className="java.lang.String">DependencyType</Name><Value className="java.lang.String">dobj</Value></Feature>
<Feature><Name className="java.lang.String">flavor</Name><Value className="java.lang.String">basic</Value></Feature>
</Annotation>
<Annotation Id="14" Type="Token" StartNode="22" EndNode="23">
<Feature><Name className="java.lang.String">string</Name><Value className="java.lang.String">.</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">.</Value></Feature>
<Feature><Name className="java.lang.String">root</Name><Value className="java.lang.String">.</Value></Feature>
</Annotation>
<Annotation Id="15" Type="Dependency" StartNode="22" EndNode="23">
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">punct</Value></Feature>
<Feature><Name className="java.lang.String">args</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;6&lt;/int&gt;&lt;int&gt;14&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">Governor</Name><Value className="java.lang.Integer">6</Value></Feature>
<Feature><Name className="java.lang.String">Dependent</Name><Value className="java.lang.Integer">14</Value></Feature>
<Feature><Name className="java.lang.String">DependencyType</Name><Value className="java.lang.String">punct</Value></Feature>
<Feature><Name className="java.lang.String">flavor</Name><Value className="java.lang.String">basic</Value></Feature>
</Annotation>
<Annotation Id="16" Type="Token" StartNode="27" EndNode="31">
<Feature><Name className="java.lang.String">string</Name><Value className="java.lang.String">Acme</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">NNP</Value></Feature>
<Feature><Name className="java.lang.String">root</Name><Value className="java.lang.String">Acme</Value></Feature>
</Annotation>
<Annotation Id="17" Type="Dependency" StartNode="27" EndNode="31">
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">nsubj</Value></Feature>
<Feature><Name className="java.lang.String">args</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;22&lt;/int&gt;&lt;int&gt;16&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">Governor</Name><Value className="java.lang.Integer">22</Value></Feature>
<Feature><Name className="java.lang.String">Dependent</Name><Value className="java.lang.Integer">16</Value></Feature>
<Feature><Name className="java.lang.String">DependencyType</Name><Value className="java.lang.String">nsubj</Value></Feature>
<Feature><Name className="java.lang.String">flavor</Name><Value className="java.lang.String">basic</Value></Feature>
</Annotation>
<Annotation Id="18" Type="Term" StartNode="27" EndNode="31">
<Feature><Name className="java.lang.String">term</Name><Value className="java.lang.String">Acme</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">company</Value></Feature>
</Annotation>
<Annotation Id="19" Type="Argument" StartNode="27" EndNode="31">
<Feature><Name className="java.lang.String">head</Name><Value className="java.lang.Integer">16</Value></Feature>
<Feature><Name className="java.lang.String">lemma</Name><Value className="java.lang.String">Acme</Value></Feature>
<Feature><Name className="java.lang.String">tokens</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;16&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">minimalTokens</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;16&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">role</Name><Value className="java.lang.String">subject</Value></Feature>
</Annotation>
<Annotation Id="20" Type="Deal" StartNode="27" EndNode="47">
<Feature><Name className="java.lang.String">buyer</Name><Value className="java.lang.String">Acme</Value></Feature>
<Feature><Name className="java.lang.String">bought</Name><Value className="java.lang.String">Globex</Value></Feature>
</Annotation>
<Annotation Id="21" Type="Sentence" StartNode="27" EndNode="48">
</Annotation>
<Annotation Id="22" Type="Token" StartNode="32" EndNode="40">
<Feature><Name className="java.lang.String">string</Name><Value className="java.lang.String">acquired</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">VBD</Value></Feature>
<Feature><Name className="java.lang.String">root</Name><Value className="java.lang.String">acquire</Value></Feature>
</Annotation>
<Annotation Id="23" Type="Dependency" StartNode="32" EndNode="40">
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">ROOT</Value></Feature>
<Feature><Name className="java.lang.String">args</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;22&lt;/int&gt;&lt;int&gt;22&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">Governor</Name><Value className="java.lang.Integer">22</Value></Feature>
<Feature><Name className="java.lang.String">Dependent</Name><Value className="java.lang.Integer">22</Value></Feature>
<Feature><Name className="java.lang.String">DependencyType</Name><Value className="java.lang.String">ROOT</Value></Feature>
<Feature><Name className="java.lang.String">flavor</Name><Value className="java.lang.String">basic</Value></Feature>
</Annotation>
<Annotation Id="24" Type="Pas" StartNode="32" EndNode="40">
<Feature><Name className="java.lang.String">sub</Name><Value className="java.lang.String">Acme</Value></Feature>
<Feature><Name className="java.lang.String">verb</Name><Value className="java.lang.String">acquire</Value></Feature>
<Feature><Name className="java.lang.String">obj</Name><Value className="java.lang.String">Globex</Value></Feature>
<Feature><Name className="java.lang.String">predicate</Name><Value className="java.lang.String">acquire</Value></Feature>
<Feature><Name className="java.lang.String">predicateTokens</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;22&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">subject</Name><Value className="java.lang.Integer">19</Value></Feature>
<Feature><Name className="java.lang.String">object</Name><Value className="java.lang.Integer">28</Value></Feature>
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">clause</Value></Feature>
<Feature><Name className="java.lang.String">voice</Name><Value className="java.lang.String">active</Value></Feature>
<Feature><Name className="java.lang.String">status</Name><Value className="java.lang.String">asserted</Value></Feature>
<Feature><Name className="java.lang.String">confidence</Name><Value className="java.math.BigDecimal">0.904</Value></Feature>
<Feature><Name className="java.lang.String">source</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;string&gt;spacy&lt;/string&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">rule</Name><Value className="java.lang.String">stated-subject</Value></Feature>
</Annotation>
<Annotation Id="25" Type="Token" StartNode="41" EndNode="47">
<Feature><Name className="java.lang.String">string</Name><Value className="java.lang.String">Globex</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">NNP</Value></Feature>
<Feature><Name className="java.lang.String">root</Name><Value className="java.lang.String">Globex</Value></Feature>
</Annotation>
<Annotation Id="26" Type="Dependency" StartNode="41" EndNode="47">
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">dobj</Value></Feature>
<Feature><Name className="java.lang.String">args</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;22&lt;/int&gt;&lt;int&gt;25&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">Governor</Name><Value className="java.lang.Integer">22</Value></Feature>
<Feature><Name className="java.lang.String">Dependent</Name><Value className="java.lang.Integer">25</Value></Feature>
<Feature><Name className="java.lang.String">DependencyType</Name><Value className="java.lang.String">dobj</Value></Feature>
<Feature><Name className="java.lang.String">flavor</Name><Value className="java.lang.String">basic</Value></Feature>
</Annotation>
<Annotation Id="27" Type="Term" StartNode="41" EndNode="47">
<Feature><Name className="java.lang.String">term</Name><Value className="java.lang.String">Globex</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">company</Value></Feature>
</Annotation>
<Annotation Id="28" Type="Argument" StartNode="41" EndNode="47">
<Feature><Name className="java.lang.String">head</Name><Value className="java.lang.Integer">25</Value></Feature>
<Feature><Name className="java.lang.String">lemma</Name><Value className="java.lang.String">Globex</Value></Feature>
<Feature><Name className="java.lang.String">tokens</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;25&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">minimalTokens</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;25&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">role</Name><Value className="java.lang.String">object</Value></Feature>
</Annotation>
<Annotation Id="29" Type="Token" StartNode="47" EndNode="48">
<Feature><Name className="java.lang.String">string</Name><Value className="java.lang.String">.</Value></Feature>
<Feature><Name className="java.lang.String">category</Name><Value className="java.lang.String">.</Value></Feature>
<Feature><Name className="java.lang.String">root</Name><Value className="java.lang.String">.</Value></Feature>
</Annotation>
<Annotation Id="30" Type="Dependency" StartNode="47" EndNode="48">
<Feature><Name className="java.lang.String">kind</Name><Value className="java.lang.String">punct</Value></Feature>
<Feature><Name className="java.lang.String">args</Name><Value className="gate.corpora.ObjectWrapper">&lt;?xml version='1.1'?&gt;&lt;gate.corpora.ObjectWrapper&gt;&lt;value class=&quot;list&quot;&gt;&lt;int&gt;22&lt;/int&gt;&lt;int&gt;29&lt;/int&gt;&lt;/value&gt;&lt;/gate.corpora.ObjectWrapper&gt;</Value></Feature>
<Feature><Name className="java.lang.String">Governor</Name><Value className="java.lang.Integer">22</Value></Feature>
<Feature><Name className="java.lang.String">Dependent</Name><Value className="java.lang.Integer">29</Value></Feature>
<Feature><Name className="java.lang.String">DependencyType</Name><Value className="java.lang.String">punct</Value></Feature>
<Feature><Name className="java.lang.String">flavor</Name><Value className="java.lang.String">basic</Value></Feature>
</Annotation>
</AnnotationSet>
</GateDocument>
