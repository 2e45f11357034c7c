xquery version "3.1";

(: Concepts that queries over Alpino trees often need, after Bouma and Kloosterman (2007).
   The tables hold Alpino's labels and Dutch words beside the labels of our English parses:
   spaCy's, UD's, Stanford's, the rule grammar's, and those of a constituent tree's view. :)

module namespace alpino = "alpino.xq";

declare namespace map = "http://www.w3.org/2005/xpath-functions/map";


(: Labels :)

(: Alpino's relation for each label that names the same role. Roles are logical, so the subject
   of a passive is its object. :)
declare %private variable $alpino:roles := map {
  "su": ("nsubj", "csubj", "nsubj:xsubj", "subj", "obl:agent", "nmod:agent", "agent"),
  "obj1": ("dobj", "obj", "pobj", "nsubjpass", "csubjpass", "nsubj:pass", "csubj:pass"),
  "obj2": ("iobj", "dative", "obj:indirect"),
  "predc": ("attr", "acomp", "oprd", "compl", "obj:predicate"),
  "vc": ("ccomp", "xcomp", "pcomp", "obj:clause", "obj:open"),
  "svp": ("prt", "compound:prt", "particle"),
  "mod": ("acl", "advcl", "advmod", "amod", "modif", "nmod", "npadvmod", "nummod", "obl", "prep",
          "rcmod", "relcl", "tmod")
};
(: Such a node has the role of the phrase that it is in. :)
declare %private variable $alpino:sharing :=
  ("hd", "app", "cnj", "appos", "conj", "coord", "vcoord");
declare %private variable $alpino:prepositions := ("case", "prepd");
declare %private variable $alpino:temporal := ("tmod", "obl:tmod", "nmod:tmod", "modif:time");

declare %private variable $alpino:person-classes := ("PER", "PERSON");
declare %private variable $alpino:place-classes := ("LOC", "LOCATION", "GPE", "FAC", "PLACE");
declare %private variable $alpino:date-classes := ("DATE", "TIME", "TMP");
declare %private variable $alpino:amount-classes :=
  ("CARDINAL", "MONEY", "ORDINAL", "PERCENT", "QUANTITY", "DATE", "TIME", "TMP");


(: Words :)

declare %private variable $alpino:calendar := tokenize("
  january february march april may june july august september october november december
  monday tuesday wednesday thursday friday saturday sunday yesterday today tomorrow
  year month week day night morning afternoon evening
  januari februari maart mei juni juli augustus oktober
  maandag dinsdag woensdag donderdag vrijdag zaterdag zondag gisteren vandaag morgen
  jaar maand dag nacht ochtend middag avond");
(: These are tagged as dates, but do not say when. :)
declare %private variable $alpino:ages := ("age", "aged", "old", "leeftijd");
declare %private variable $alpino:prepositions-of-length := ("for", "gedurende");
declare %private variable $alpino:prepositions-of-place := tokenize("
  in at on near outside inside off aboard within across throughout around
  te op bij nabij buiten binnen");
declare %private variable $alpino:prepositions-of-cause := ("of", "from", "aan");

declare %private variable $alpino:verbs-of-dying := tokenize("
  die perish drown succumb pass_away
  sterf overlijd kom_om sneuvel verdrink bezwijk verongeluk");
declare %private variable $alpino:verbs-of-killing := tokenize("
  kill murder assassinate slay behead strangle execute drown gun_down
  vermoord dood executeer onthoofd wurg schiet_dood steek_dood breng_om");


(: Nodes and their words :)

(: The words of some nodes, in the order of the sentence, also where they are discontinuous. :)
declare function alpino:yield($nodes as element()*) as xs:string {
  let $leaves := alpino:leaves($nodes)
  return string-join(
    for $leaf at $place in $leaves
    let $before := $leaves[$place - 1]
    let $is-joined := $before/@space = "no" and $before/@end = $leaf/@begin
    return (" "[$before and not($is-joined)], $leaf/@word)
  )
};

(: The roots of those words. :)
declare function alpino:root-string($nodes as element()*) as xs:string {
  string-join(alpino:leaves($nodes) ! (@root, @lemma, @word)[1], " ")
};

(: The value for a `positions` attribute, which gives a result the offsets of these words. :)
declare function alpino:positions($nodes as element()*) as xs:string {
  string-join(alpino:leaves($nodes) ! (xs:integer(@begin) to xs:integer(@end) - 1), " ")
};

declare function alpino:leaves($nodes as element()*) as element(node)* {
  for $leaf in $nodes/descendant-or-self::node[@word]
  order by number($leaf/@begin)
  return $leaf
};

(: The node that a bare index stands for. Any other node stands for itself. :)
declare function alpino:resolve-index($node as element(node)?) as element(node)? {
  if ($node[@index and not(@word or node)])
  then head((root($node)//node[@index = $node/@index and (@word or node)], $node))
  else $node
};

(: The word or multi-word unit that heads a node. :)
declare function alpino:head-of($node as element(node)?) as element(node)? {
  for $own in alpino:resolve-index($node)
  return if ($own/node[@rel = "hd"]) then alpino:head-of($own/node[@rel = "hd"][1]) else $own
};

(: The document and the number of a node's sentence, as in `a.txt:0`. :)
declare function alpino:file-id($node as node()) as xs:string {
  string(root($node)/processing-instruction(sentence)[1] ! parse-json(.))
};


(: Names :)

(: Whether a node is a whole name. *Alan* in *Alan Turing* is not. :)
declare function alpino:name($node as element(node)?) as xs:boolean {
  let $words := ($node[@word and not(@rel = "mwp")], $node[@cat = "mwu"]/node)
  return exists($words[@pos = "name" or @neclass]) and not(alpino:is-amount($node))
};

(: A node's class of named entity, or the empty string. :)
declare function alpino:neclass($node as element(node)?) as xs:string {
  string(head(($node/@neclass, $node[@cat = "mwu"]/node/@neclass)))
};

declare function alpino:person-node($node as element(node)?) as xs:boolean {
  alpino:name($node) and alpino:is-of-class($node, $alpino:person-classes)
};

declare %private function alpino:is-of-class($node as element(node)?, $classes as xs:string*) {
  upper-case(alpino:neclass($node)) = $classes
};

declare %private function alpino:is-amount($node as element(node)?) as xs:boolean {
  alpino:is-of-class($node, $alpino:amount-classes)
};


(: Heads and roles :)

(: The head that selects a node: *died*, for *Turing* in *the logician Turing died*. :)
declare function alpino:selector-of($node as element(node)?) as element(node)? {
  for $phrase in alpino:whole-phrase($node)
  return alpino:head-of($phrase/../node[@rel = "hd"][1])
};

(: A node's role towards its selector, by Alpino's name for it if there is one. :)
declare function alpino:semantic-role($node as element(node)?) as xs:string {
  let $phrase := alpino:whole-phrase($node)
  let $is-passive := lower-case($phrase/@rel) = ("su", "subj") and alpino:is-passive($phrase/..)
  return
    if ($is-passive) then "obj1"
    else if (alpino:is-agent($phrase)) then "su"
    else alpino:role-of($phrase/@rel)
};

(: The nodes that have the role "su" or "obj1" towards a verb. The sentence's structures add what
   an English tree leaves unsaid: *Turing*, in *Turing was born in 1912 and died in 1954*. :)
declare function alpino:arguments($verb as element(node)?, $role as xs:string) as element(node)* {
  let $structures := alpino:structures($verb)
  let $slots := $structures/(if ($role = "su") then subject else object[not(@preposition)])
  let $heads := root($verb)//node[@id = $slots/@node]
  let $phrases :=
    if ($structures)
    then $heads/ancestor-or-self::node[not(@rel = ("hd", "mwp"))][1]
    else alpino:dependents($verb)[alpino:semantic-role(.) = $role]
  return $phrases/alpino:members(., not($structures))
};

(: The predicate-argument structures of a verb. :)
declare function alpino:structures($verb as element(node)?) as element(pas)* {
  root($verb)//pas[@node = $verb/@id]
};

declare function alpino:dependents($head as element(node)?) as element(node)* {
  $head[@rel = "hd"]/../node except $head
};

(: A label with a subtype that is not listed has the role of its main type. :)
declare %private function alpino:role-of($rel as xs:string?) as xs:string {
  let $label := lower-case($rel)
  let $roles :=
    for $each in ($label, substring-before($label, ":"))
    return map:keys($alpino:roles)[$alpino:roles(.) = $each]
  return head(($roles, $label))
};

(: The largest phrase whose role a node shares. An agent may be below its *by*. :)
declare %private function alpino:whole-phrase($node as element(node)?) as element(node)? {
  let $is-agent := $node[@rel = ("obj1", "pobj")]/parent::node[alpino:is-agent(.)]
  let $shares := lower-case($node/@rel) = $alpino:sharing or $is-agent
  return if ($shares and $node/parent::node) then alpino:whole-phrase($node/..) else $node
};

(: The heads of a phrase and of its appositions, and perhaps of its conjuncts. :)
declare %private function alpino:members($node as element(node), $with-conjuncts as xs:boolean) {
  let $labels := if ($with-conjuncts) then $alpino:sharing else ("hd", "app", "appos")
  let $own := alpino:resolve-index($node) ! (if (alpino:is-agent(.)) then alpino:content(.) else .)
  let $below := $own/node[lower-case(@rel) = $labels]
  return if ($below) then $below/alpino:members(., $with-conjuncts) else $own
};

declare %private function alpino:is-agent($phrase as element(node)?) as xs:boolean {
  $phrase/@rel = "agent" or exists(
    $phrase[lower-case(@rel) = ("mod", "modif:prep")][alpino:preposition(.) = "by"]
      [alpino:is-passive(..)][not(alpino:is-date(.))]
  )
};

(: For parses whose subjects have one label in either voice. In Alpino's own trees, an index
   shows the object. :)
declare %private function alpino:is-passive($clause as element()?) as xs:boolean {
  let $verb := $clause/self::node/alpino:head-of(.)
  let $projections := $verb/ancestor::node[alpino:head-of(.) is $verb]
  let $auxiliaries := $projections/node[starts-with(lower-case(@rel), "aux")]
  return $verb/@postag = "VBN" and $auxiliaries/@root = ("be", "get")
};


(: Circumstances :)

(: The phrases that say when. :)
declare function alpino:date-dependents($verb as element(node)?) as element(node)* {
  alpino:circumstances($verb)[alpino:is-date(.)]
};

(: The phrases that say where. :)
declare function alpino:location-dependents($verb as element(node)?) as element(node)* {
  alpino:circumstances($verb)[alpino:is-place(.)]
};

(: The phrases that say of what, as in *died of a fever*. :)
declare function alpino:cause-dependents($verb as element(node)?) as element(node)* {
  alpino:modifiers($verb)[alpino:preposition(.) = $alpino:prepositions-of-cause]
};

declare function alpino:die-verb($verb as element(node)?) as xs:boolean {
  alpino:readings($verb) = $alpino:verbs-of-dying
};

declare function alpino:kill-verb($verb as element(node)?) as xs:boolean {
  alpino:readings($verb) = $alpino:verbs-of-killing
};

(: A verb's root, also with each adverb that may really be its particle: *pass_away*. :)
declare %private function alpino:readings($verb as element(node)?) as xs:string* {
  for $root in $verb[@pos = "verb"]/lower-case(@root)
  let $adverbs := alpino:dependents($verb)[@pos = ("adv", "part") or @cat = ("advp", "prt")]
  return ($root, $adverbs ! ($root || "_" || lower-case(alpino:yield(.))))
};

(: A verb's own modifiers, and those of the phrases that only add an auxiliary or a subject. :)
declare %private function alpino:modifiers($verb as element(node)?) as element(node)* {
  let $clause := $verb[@rel = "hd"]/..
  let $above := $clause[@rel = "hd" or (@rel = "vc" and @cat = "ppart")]
  let $own := alpino:dependents($verb)[alpino:role-of(@rel) = ("mod", "ld", "pc")]
  return $own/alpino:resolve-index(.) | $above/alpino:modifiers(../node[@rel = "hd"][1])
};

(: Parsers often hang a circumstance from another, or from an object that follows the verb:
   *died (of a fever (in Rome (in 1821)))*, *killed (Oswald (in Dallas))*. :)
declare %private function alpino:circumstances($verb as element(node)?) as element(node)* {
  let $modifiers := alpino:modifiers($verb)
  let $objects := alpino:dependents($verb)[alpino:semantic-role(.) = "obj1"]
  let $hosts := ($modifiers[alpino:preposition(.)], $objects[number(@begin) > $verb/@begin])
  return $modifiers | $hosts/alpino:nested(.)
};

declare %private function alpino:nested($phrase as element(node)) as element(node)* {
  for $child in ($phrase | alpino:content($phrase))/node
  where alpino:preposition($child) = $alpino:prepositions-of-place
  return ($child, alpino:nested($child))
};

(: A preposition heads its phrase in some schemes, and depends on the noun in others. :)
declare %private function alpino:preposition($phrase as element(node)) as xs:string? {
  let $words := $phrase/node[@rel = "hd" or lower-case(@rel) = $alpino:prepositions][@pos = "prep"]
  return $words[1]/lower-case(@word)
};

(: A phrase without the preposition that heads it. :)
declare %private function alpino:content($phrase as element(node)) as element(node) {
  let $objects := $phrase[node[@rel = "hd"]/@pos = "prep"]/node[@rel = ("obj1", "pobj")]
  return head(($objects, $phrase))
};

declare %private function alpino:is-date($phrase as element(node)) as xs:boolean {
  let $head := alpino:head-of(alpino:content($phrase))
  let $words := $head/descendant-or-self::node[@word]
  let $is-marked :=
    lower-case($phrase/@rel) = $alpino:temporal or contains-token($phrase/@function, "tmp")
  let $is-year := alpino:preposition($phrase) and $words[matches(@word, "^(1\d|20)\d\d$")]
  return
    not($words[@pos = "verb" or lower-case(@word) = $alpino:ages] or alpino:is-length($phrase))
    and (
      $is-marked or $is-year or $words/lower-case(@word) = $alpino:calendar
      or alpino:is-of-class($head, $alpino:date-classes)
    )
};

(: *for a week*, or the bare plural in *two years after he died*. :)
declare %private function alpino:is-length($phrase as element(node)) as xs:boolean {
  if (alpino:preposition($phrase))
  then alpino:preposition($phrase) = $alpino:prepositions-of-length
  else alpino:head-of($phrase)/@postag = "NNS"
};

(: A name that has no class is taken for a place after *in* or *at*. :)
declare %private function alpino:is-place($phrase as element(node)) as xs:boolean {
  let $head := alpino:head-of(alpino:content($phrase))
  let $is-unclassed := (alpino:name($head) or $head/@ntype = "eigen") and not(alpino:neclass($head))
  return
    not(alpino:is-date($phrase))
    and (
      contains-token($phrase/@function, "loc")
      or alpino:preposition($phrase) = $alpino:prepositions-of-place
        and ($is-unclassed or alpino:is-of-class($head, $alpino:place-classes))
    )
};
