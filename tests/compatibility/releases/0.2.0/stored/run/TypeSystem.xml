<?xml version="1.0" encoding="UTF-8"?>
<typeSystemDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <types>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.coref.type.CoreferenceChain</name>
      <description>Marks the beginning of a chain.</description>
      <supertypeName>uima.cas.AnnotationBase</supertypeName>
      <features>
        <featureDescription>
          <name>first</name>
          <description>This is the first corefernce link in coreference chain</description>
          <rangeTypeName>de.tudarmstadt.ukp.dkpro.core.api.coref.type.CoreferenceLink</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.coref.type.CoreferenceLink</name>
      <description>A link in the coreference chain.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>next</name>
          <description>If there is one, it is the next coreference link to the current coreference link</description>
          <rangeTypeName>de.tudarmstadt.ukp.dkpro.core.api.coref.type.CoreferenceLink</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>referenceType</name>
          <description>The role or type which the covered text has in the coreference chain.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>referenceRelation</name>
          <description>The type of relation between this link and the next link in the chain.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.lexmorph.type.morph.MorphologicalFeatures</name>
      <description>Morphological categories that can be attached to tokens.&#10;&#10;                The features are supposed to match the Universal Dependency v1 features.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>gender</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>number</name>
          <description>Singular/plural</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>case</name>
          <description>Nouns: nominative, genetiv, dative, ...</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>degree</name>
          <description>Adjectives: comparative/Superlative</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>verbForm</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>tense</name>
          <description>Verbs: past tense, present tense, future tense, etc.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>mood</name>
          <description>Verbs: indicative, imperative, subjunctive</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>voice</name>
          <description>Verbs: active/passive</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>definiteness</name>
          <description>Definite or indefinite</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>value</name>
          <description>The original morphological analysis results as produced by a tool or as recorded in a&#10;                        corpus (if available). If the categories were originally encoded in such a string, the other&#10;                        features are filled by analyzing this string. If the categories were provided separately, e.g.&#10;                        by different attributed in an XML-encoded corpus, this field may remain empty.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>person</name>
          <description>Verbs: 1st, 2nd, 3rd person</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>aspect</name>
          <description>Verbs: perfective, imperfective</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>animacy</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>negative</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>numType</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>possessive</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>pronType</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>reflex</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>transitivity</name>
          <description>Verbs: transitive/intransitive&#10;&#10;                        @deprecated</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.lexmorph.type.pos.POS</name>
      <description>The part of speech of a word or a phrase.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>PosValue</name>
          <description>Fine-grained POS tag. This is the tag as produced by a POS tagger or obtained from a&#10;                        reader.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>coarseValue</name>
          <description>Coarse-grained POS tag. This may be produced by a POS tagger or reader in addition to&#10;                        the fine-grained tag.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.metadata.type.DocumentMetaData</name>
      <description>The document's identity and language.</description>
      <supertypeName>uima.tcas.DocumentAnnotation</supertypeName>
      <features>
        <featureDescription>
          <name>documentTitle</name>
          <description>A title for people to read.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>documentId</name>
          <description>The document's name within its collection.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>documentUri</name>
          <description>Where the document came from.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>collectionId</name>
          <description>The collection's name.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>documentBaseUri</name>
          <description>Where the collection is.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>isLastSegment</name>
          <description>Whether this is the last piece of a document that was split.</description>
          <rangeTypeName>uima.cas.Boolean</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.metadata.type.MetaDataStringField</name>
      <description>&lt;p&gt;A general purpose annotation to store document-wide information in the form of&#10;                arbitrary key-value string pairs.&lt;/p&gt;</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>key</name>
          <description>Name of a metadata field.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>value</name>
          <description>The field value.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.metadata.type.TagDescription</name>
      <description>Description of an individual tag.</description>
      <supertypeName>uima.cas.TOP</supertypeName>
      <features>
        <featureDescription>
          <name>name</name>
          <description>The name of the tag.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.metadata.type.TagsetDescription</name>
      <description>Information about a tagset (controlled vocabulary).</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>layer</name>
          <description>The layer to which the tagset applies. This is&#10;                        typically the name of an UIMA type such as&#10;                        &quot;de.tudarmstadt.ukp.dkpro.core.api.lexmorph.type.pos.POS&quot;.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>name</name>
          <description>The name of the tagset.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>tags</name>
          <description>Descriptions of the tags belonging to this tagset.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>de.tudarmstadt.ukp.dkpro.core.api.metadata.type.TagDescription</elementType>
        </featureDescription>
        <featureDescription>
          <name>componentName</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>modelLocation</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>modelVariant</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>modelLanguage</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>modelVersion</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>input</name>
          <description>True if the tagset is used as input by the component/model, otherwise false.</description>
          <rangeTypeName>uima.cas.Boolean</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.ner.type.NamedEntity</name>
      <description>Named entities refer e.g. to persons, locations, organizations and so on. They often consist of&#10;                multiple tokens.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>value</name>
          <description>The class/category of the named entity, e.g. person, location, etc.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>identifier</name>
          <description>Identifier of the named entity, e.g. a reference into a person database.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.Lemma</name>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>value</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.Sentence</name>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>id</name>
          <description>If this unit had an ID in the source format from which it was imported, it may be&#10;                        stored here. IDs are typically not assigned by DKPro Core components. If an ID is present, it&#10;                        should be respected by writers.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.Stem</name>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>value</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.Token</name>
      <description>&lt;p&gt;Token is one of the two types commonly produced by a segmenter (the other being&#10;                Sentence). A Token usually represents a word, although it may be used to represent multiple tightly&#10;                connected words (e.g. &quot;New York&quot;) or parts of a word (e.g. the possessive &quot;'s&quot;). One may choose to split&#10;                compound words into multiple tokens, e.g. (&quot;CamelCase&quot; -&amp;gt; &quot;Camel&quot;, &quot;Case&quot;; &quot;Zauberstab&quot; -&amp;gt;&#10;                &quot;Zauber&quot;, &quot;stab&quot;). Most processing components operate on Tokens, usually within the limits of the&#10;                surrounding Sentence. E.g. a part-of-speech tagger analyses each Token in a Sentence and assigns a&#10;                part-of-speech to each Token.&lt;/p&gt;</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>parent</name>
          <description>the parent of this token. This feature is meant to be used in when the token&#10;                        participates in a constituency parse and then refers to a constituent containing this token. The&#10;                        type of this feature is {@link Annotation} to avoid adding a dependency on the syntax API&#10;                        module.</description>
          <rangeTypeName>uima.tcas.Annotation</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>lemma</name>
          <rangeTypeName>de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.Lemma</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>stem</name>
          <rangeTypeName>de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.Stem</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>pos</name>
          <rangeTypeName>de.tudarmstadt.ukp.dkpro.core.api.lexmorph.type.pos.POS</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>morph</name>
          <description>The morphological feature associated with this token.</description>
          <rangeTypeName>de.tudarmstadt.ukp.dkpro.core.api.lexmorph.type.morph.MorphologicalFeatures</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>id</name>
          <description>If this unit had an ID in the source format from which it was imported, it may be&#10;                        stored here. IDs are typically not assigned by DKPro Core components. If an ID is present, it&#10;                        should be respected by writers.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>form</name>
          <description>Potentially normalized form of the token text that should be used instead of the&#10;                        covered text if set.</description>
          <rangeTypeName>de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.TokenForm</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>syntacticFunction</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>order</name>
          <description>Disambiguates the token order for tokens which have the same offsets, e.g. when the&#10;                        contraction &quot;à&quot; is analyzed as two tokens &quot;a&quot; and &quot;a&quot;.</description>
          <rangeTypeName>uima.cas.Integer</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.TokenForm</name>
      <description>A alternative token text which should be used instead of the covered text if set on a token.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>value</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.syntax.type.constituent.Constituent</name>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>constituentType</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>parent</name>
          <description>The parent constituent</description>
          <rangeTypeName>uima.tcas.Annotation</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>children</name>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>uima.tcas.Annotation</elementType>
        </featureDescription>
        <featureDescription>
          <name>syntacticFunction</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.syntax.type.dependency.Dependency</name>
      <description>A dependency relation between two tokens. The dependency annotation begin and end offsets&#10;                correspond to those of the dependent.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>Governor</name>
          <description>The governor word</description>
          <rangeTypeName>de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.Token</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>Dependent</name>
          <description>The dependent word</description>
          <rangeTypeName>de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.Token</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>DependencyType</name>
          <description>The dependency type</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>flavor</name>
          <description>Flavor of the dependency relation (basic, collapsed, enhanced, etc...)</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>de.tudarmstadt.ukp.dkpro.core.api.syntax.type.dependency.ROOT</name>
      <description>Dependency tree root.</description>
      <supertypeName>de.tudarmstadt.ukp.dkpro.core.api.syntax.type.dependency.Dependency</supertypeName>
    </typeDescription>
    <typeDescription>
      <name>paxflow.type.ArcProbability</name>
      <description>The parser's probability for one dependency. It spans the dependent.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>arc</name>
          <description>The dependency.</description>
          <rangeTypeName>uima.tcas.Annotation</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>value</name>
          <description>The probability that both the governor and the label are right.</description>
          <rangeTypeName>uima.cas.Double</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>paxflow.type.Argument</name>
      <description>An argument of a predicate. It spans the whole phrase, without its preposition.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>head</name>
          <description>The head token.</description>
          <rangeTypeName>uima.tcas.Annotation</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>lemma</name>
          <description>The head's lemma.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>tokens</name>
          <description>The phrase's tokens, which may be discontinuous.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>uima.tcas.Annotation</elementType>
        </featureDescription>
        <featureDescription>
          <name>minimalTokens</name>
          <description>The tokens that cannot be left out.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>uima.tcas.Annotation</elementType>
        </featureDescription>
        <featureDescription>
          <name>role</name>
          <description>subject, object, idiom, indirect, complement, clause, adjunct, adverb, circumstance or attribute.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>preposition</name>
          <description>The preposition or conjunction that introduces it, in lower case.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>prepositionTokens</name>
          <description>The tokens of that preposition or conjunction.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>uima.tcas.Annotation</elementType>
        </featureDescription>
        <featureDescription>
          <name>attributes</name>
          <description>The prepositional phrases attached to its head.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>paxflow.type.Argument</elementType>
        </featureDescription>
        <featureDescription>
          <name>obligatory</name>
          <description>Whether it is a prepositional phrase that the verb cannot do without.</description>
          <rangeTypeName>uima.cas.Boolean</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>doubtful</name>
          <description>Whether the parser thinks it more likely than not that the phrase belongs elsewhere.</description>
          <rangeTypeName>uima.cas.Boolean</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>paxflow.type.Aside</name>
      <description>Tokens that are no part of their sentence's syntax. Parsers and extractors skip them.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>kind</name>
          <description>footnote, citation, symbol or list-marker.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>paxflow.type.Definition</name>
      <description>The definition of one term. It spans the sentence.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>term</name>
          <description>What is defined.</description>
          <rangeTypeName>paxflow.type.DefinitionPhrase</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>hypernym</name>
          <description>The class that the term belongs to, if one is named.</description>
          <rangeTypeName>paxflow.type.DefinitionPhrase</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>gloss</name>
          <description>The phrase that explains the term.</description>
          <rangeTypeName>paxflow.type.DefinitionPhrase</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>rule</name>
          <description>The construction, such as copula or known_as.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>confidence</name>
          <description>The probability that the sentence defines the term.</description>
          <rangeTypeName>uima.cas.Double</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>paxflow.type.DefinitionPhrase</name>
      <description>The term, the hypernym or the gloss of a definition.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>head</name>
          <description>The token that heads it.</description>
          <rangeTypeName>uima.tcas.Annotation</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>lemma</name>
          <description>The head's lemma.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>paxflow.type.Negation</name>
      <description>A negation. It spans the cue, or only the affix of a word such as 'unable'.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>cue</name>
          <description>The tokens that express the negation.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>uima.tcas.Annotation</elementType>
        </featureDescription>
        <featureDescription>
          <name>scope</name>
          <description>The tokens of the statement that is negated.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>uima.tcas.Annotation</elementType>
        </featureDescription>
        <featureDescription>
          <name>absent</name>
          <description>The tokens of what is said not to be there or not to happen.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>uima.tcas.Annotation</elementType>
        </featureDescription>
        <featureDescription>
          <name>event</name>
          <description>The token of the event or property that is negated.</description>
          <rangeTypeName>uima.tcas.Annotation</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>paxflow.type.NounPhrase</name>
      <description>A base noun phrase.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>head</name>
          <description>The head token.</description>
          <rangeTypeName>uima.tcas.Annotation</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>determiner</name>
          <description>The determiner or possessive pronoun.</description>
          <rangeTypeName>uima.tcas.Annotation</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>modifiers</name>
          <description>The other words of the phrase.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>uima.tcas.Annotation</elementType>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>paxflow.type.Pas</name>
      <description>A predicate-argument structure. It spans the predicate's head word.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>predicate</name>
          <description>The predicate's lemma, with its particle.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>predicateTokens</name>
          <description>The predicate's words, auxiliaries and negation included; empty if it is implied.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>uima.tcas.Annotation</elementType>
        </featureDescription>
        <featureDescription>
          <name>subject</name>
          <description>The logical subject.</description>
          <rangeTypeName>paxflow.type.Argument</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>object</name>
          <description>The logical object.</description>
          <rangeTypeName>paxflow.type.Argument</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>arguments</name>
          <description>The other arguments, in text order.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>paxflow.type.Argument</elementType>
        </featureDescription>
        <featureDescription>
          <name>kind</name>
          <description>clause, apposition or modifier.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>voice</name>
          <description>active or passive.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>negated</name>
          <description>Whether the sentence denies the structure.</description>
          <rangeTypeName>uima.cas.Boolean</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>modality</name>
          <description>The modal verb, if any.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>status</name>
          <description>asserted, possible, wanted, asked, conditional or reported.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>cueTokens</name>
          <description>The words that deny it or make it less than asserted.</description>
          <rangeTypeName>uima.cas.FSArray</rangeTypeName>
          <elementType>uima.tcas.Annotation</elementType>
        </featureDescription>
        <featureDescription>
          <name>governor</name>
          <description>The structure that this one is embedded under.</description>
          <rangeTypeName>paxflow.type.Pas</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>confidence</name>
          <description>The estimated chance that the structure is right.</description>
          <rangeTypeName>uima.cas.Double</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>source</name>
          <description>The ids of the parsing steps behind it.</description>
          <rangeTypeName>uima.cas.StringArray</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>rule</name>
          <description>The name of the rule that made it.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>paxflow.type.Step</name>
      <description>The record of a pipeline step that ran.</description>
      <supertypeName>uima.cas.TOP</supertypeName>
      <features>
        <featureDescription>
          <name>id</name>
          <description>The step's id in its pipeline.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>component</name>
          <description>The component's name.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>version</name>
          <description>The version of the package that provides the component.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>model</name>
          <description>The model's name and version, if it used one.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>layers</name>
          <description>The types that it wrote.</description>
          <rangeTypeName>uima.cas.StringArray</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>inputs</name>
          <description>The types that it read.</description>
          <rangeTypeName>uima.cas.StringArray</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>scheme</name>
          <description>The label scheme of the parse that it wrote.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>formatVersion</name>
          <description>The version of paxflow's stored format.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>uima.tcas.DocumentAnnotation</name>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>language</name>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
  </types>
</typeSystemDescription>
