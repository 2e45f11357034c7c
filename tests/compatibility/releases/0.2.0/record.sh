#!/bin/sh
# Made names.txt and stored/, with release 0.2.0 on the PATH. Never run it with a later one.
# stored/parser.onnx was trained on the encoder and trees of test_train_parser.py, for 150 epochs,
# with the network's widths cut to 32, 16 and 16 to keep it small.
set -eu
cd "$(dirname "$0")/sources"
paxflow train coreference pronouns.tsv --fresh -o ../stored/ranker.json
paxflow train definitions definitions.csv --fresh -o ../stored/definitions.json
paxflow train patterns causes.txt --seeds seeds.csv --roles cause,effect \
    --counts ../stored/counts.db -o ../stored/causes.json
paxflow train pronunciation lexicon.tsv --dev lexicon-dev.tsv -o ../stored/words.rules
paxflow infoboxes align infoboxes.tsv --source en --target nl \
    --database ../stored/tuples.db > ../stored/alignment.tsv
paxflow infoboxes complete infoboxes.tsv --alignment ../stored/alignment.tsv -f jsonl \
    > ../stored/findings.jsonl
paxflow run notes.csv -c clinical --keep-field patient -o ../stored/notes -f xmi -f jsonl -f csv \
    --set gazetteer.lists=terms.csv --set context.cues=cues.csv --set sections.headings=headings.csv
paxflow run corpus -c questions --keep-field shelf -o ../stored/run \
    -f xmi -f jsonl -f csv -f turtle -f graphml
paxflow query ../stored/run --predicate discover -f jsonl > ../stored/hits.jsonl
paxflow ask ../stored/run "Who discovered radium?" -f jsonl > ../stored/answers.jsonl
python ../../../public_names.py > ../names.txt
