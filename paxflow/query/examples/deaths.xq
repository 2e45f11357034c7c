(: Who died, and when, where and of what, as far as the same sentence says so.
   The corpus needs named entities: paxflow run INPUT -o DIR --set spacy.entities=true :)

(: A death that is still to come (*is dying*, *will die*), denied or only possible is left out. :)
declare function local:happened($verb as element(node)) as xs:boolean {
  not($verb[@postag = "VBG"] and alpino:dependents($verb)/@root = "be")
  and (
    every $structure in alpino:structures($verb)
    satisfies $structure[@negated = "false" and @status = ("asserted", "reported")][not(@modality)]
  )
};

(: The first of the phrases, without any other circumstance that the parser put inside it. :)
declare function local:detail($name as xs:string, $phrases as element()*, $others as element()*) {
  for $phrase in $phrases[1]
  let $inside := $others intersect $phrase//node
  let $words := alpino:leaves($phrase) except alpino:leaves($inside)
  return attribute { $name } { replace(alpino:yield($words), "[\s.,;:]+$", "") }
};

for $verb in //node[@pos = "verb"][alpino:die-verb(.) or alpino:kill-verb(.)][local:happened(.)]
let $killed := alpino:arguments($verb[alpino:kill-verb(.)], "obj1")
let $victims := if ($killed) then $killed else alpino:arguments($verb[alpino:die-verb(.)], "su")
let $dates := alpino:date-dependents($verb)
let $places := alpino:location-dependents($verb)
let $causes := alpino:cause-dependents($verb)
for $person in $victims[alpino:person-node(.)]
return
  <death person="{alpino:yield($person)}">{
    local:detail("date", $dates, $places),
    local:detail("place", $places, $dates),
    local:detail("cause", $causes, ($dates, $places)),
    attribute verb { $verb/@root },
    attribute positions { alpino:positions($person) }
  }</death>
