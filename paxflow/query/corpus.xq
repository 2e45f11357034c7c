xquery version "3.1";

(: An array of all the trees, for `collection()`. A query's prolog can use it only if it is
   declared before that, as it is in a module. :)

module namespace _c = "paxflow-corpus";

declare variable $_c:all external;
