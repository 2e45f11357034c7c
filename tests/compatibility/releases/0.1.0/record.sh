#!/bin/sh
# Made names.txt and stored/, with release 0.1.0 on the PATH. Never run it with a later one.
set -eu
cd "$(dirname "$0")/sources"
python ../../../public_names.py > ../names.txt
paxflow run corpus -o ../stored/run -f xmi -f jsonl
paxflow query ../stored/run --predicate buy -f jsonl > ../stored/hits.jsonl
paxflow run corpus/news/deal.txt -c deals.yaml -o ../stored/formats \
    -f xmi -f json-cas -f gate-xml -f bdocjs -f conllu -f alpino -f jsonl
paxflow train sift --trees trees.mrg --annotated annotated.json -o ../stored/model.sift
paxflow train vote table gold.csv -c voters.yaml --fresh -o ../stored/weights.json
