"""Training a small Stanza model, with no pretrained word vectors, in Stanza's folder layout.

Every part is saved whenever it improves on sentences held out from the treebank.
"""

import json
import re
import tempfile
from collections import Counter
from pathlib import Path

from stanza.models import lemmatizer, parser, tagger
from stanza.models.lemma.trainer import Trainer as Lemmatizer

PACKAGE = "small"
HELD_OUT_EVERY = 50
LONGEST_WORD = 16  # a batch costs as much as its longest word

# The options of Stanza's trainers, for each of its processors.
OPTIONS = {
    "pos": """--hidden_dim 96 --num_layers 2 --share_hid --deep_biaff_hidden_dim 128
        --word_emb_dim 64 --word_cutoff 2 --char_emb_dim 24 --char_hidden_dim 64
        --transformed_dim 64 --dropout 0.2 --word_dropout 0.1 --lr 0.004 --batch_size 48
        --max_steps 2600 --eval_interval 200""",
    "lemma": """--hidden_dim 64 --emb_dim 32 --pos_dim 32 --dropout 0.1 --emb_dropout 0.1
        --pos_dropout 0.1 --lr 0.005 --batch_size 64 --num_epoch 3""",
    "depparse": """--hidden_dim 112 --num_layers 2 --deep_biaff_hidden_dim 80 --word_emb_dim 48
        --word_cutoff 3 --tag_emb_dim 40 --no_char --dropout 0.2 --word_dropout 0.15
        --optim adam --lr 0.003 --beta2 0.95 --batch_size 700 --max_steps 5000
        --eval_interval 250 --plateau_steps 250 --plateau_decay 0.5""",
}
NETWORK_OPTIONS = "--no_pretrain --no_second_optim --lang en --log_step 100"


def train(treebank: Path, folder: Path, options: dict[str, str] = OPTIONS) -> None:
    """Train a tagger, a lemmatizer and a parser, and list them as the folder's default package."""

    def arguments(processor: str, extra: str = "") -> list[str]:
        place = ["--save_dir", str(folder / "en" / processor), "--save_name", f"{PACKAGE}.pt"]
        return [*place, "--cpu", "--shorthand", "en_own", *f"{options[processor]} {extra}".split()]

    with tempfile.TemporaryDirectory() as scratch:
        training, held_out = split(treebank, Path(scratch))
        data = ["--train_file", str(training), "--eval_file", str(held_out)]
        words, other_words = (str(word_list(file)) for file in (training, held_out))
        lemmatizer.main([*arguments("lemma"), "--train_file", words, "--eval_file", other_words])
        add_s_forms(folder / "en" / "lemma" / f"{PACKAGE}.pt", training)
        tagger.main([*arguments("pos", f"{NETWORK_OPTIONS} --fix_eval_interval"), *data])
        # The parser learns from the tagger's tags, mistakes included, as it will meet them.
        for file in map(str, (training, held_out)):
            files = ["--eval_file", file, "--output_file", file]
            tagger.main([*arguments("pos", f"{NETWORK_OPTIONS} --mode predict"), *files])
        write_resources(folder)
        parser.main([*arguments("depparse", f"{NETWORK_OPTIONS} --no_checkpoint"), *data])


def split(treebank: Path, scratch: Path) -> tuple[Path, Path]:
    """Hold some sentences out. The treebank's own dev split is a benchmark's text."""
    sentences = treebank.read_text(encoding="utf-8").strip().split("\n\n")
    training, held_out = scratch / "training.conllu", scratch / "held-out.conllu"
    held_out.write_text("\n\n".join(sentences[::HELD_OUT_EVERY]) + "\n\n", encoding="utf-8")
    del sentences[::HELD_OUT_EVERY]
    training.write_text("\n\n".join(sentences) + "\n\n", encoding="utf-8")
    return training, held_out


def words_in(treebank: Path) -> list[tuple[str, ...]]:
    """Each word's form, lemma and universal tag. A typo has the lemma of what was meant."""
    rows = (line.split("\t") for line in treebank.read_text(encoding="utf-8").splitlines())
    words = (row for row in rows if row[0].isdigit() and row[2] != "_")
    return [tuple(row[1:4]) for row in words if "Typo=Yes" not in row[5]]


def word_list(treebank: Path) -> Path:
    """Each word once, with its commonest lemma. Running text would mostly teach *the* and *of*."""
    counts = Counter(words_in(treebank))
    lemmas = {(form, tag): lemma for (form, lemma, tag), _ in reversed(counts.most_common())}
    sentences = (
        f"1\t{form}\t{lemma}\t{tag}\t_\t_\t0\troot\t_\t_\n\n"
        for (form, tag), lemma in lemmas.items()
        if len(form) <= LONGEST_WORD
    )
    (path := treebank.with_suffix(".words")).write_text("".join(sentences), encoding="utf-8")
    return path


def add_s_forms(model: Path, treebank: Path) -> None:
    """List the regular forms in *-s* that the treebank lacks. So small a network misspells them."""
    words = words_in(treebank)
    known = {form for form, _, _ in words}
    stems = sorted({(lemma, tag) for _, lemma, tag in words if tag in ("NOUN", "VERB")})
    forms = ((with_s(lemma), tag, lemma) for lemma, tag in stems if lemma.isalpha())
    trained = Lemmatizer(model_file=str(model), device="cpu")
    trained.add_exact_entries([entry for entry in forms if entry[0] not in known])
    trained.save(str(model))


def with_s(lemma: str) -> str:
    if re.search(r"[^aeiou]y$", lemma):
        return f"{lemma[:-1]}ies"
    return f"{lemma}es" if lemma.endswith(("s", "x", "z", "ch", "sh")) else f"{lemma}s"


def write_resources(folder: Path) -> None:
    english = {
        "lang_name": "English",
        "packages": {"default": dict.fromkeys(OPTIONS, PACKAGE)},
        **{processor: {PACKAGE: {}} for processor in OPTIONS},
    }
    (folder / "resources.json").write_text(json.dumps({"en": english}, indent=1), encoding="utf-8")
