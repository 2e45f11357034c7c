"""Fahmi and Bouma's table: sets of features against three learners, by cross-validated accuracy.

Usage: python benchmarks/definition_learners.py TABLE [--folds N]

TABLE is as for `paxflow train definitions`. As in the paper, only sentences with a candidate count,
and each learner sees the 2,000 features with the highest information gain in its training folds.
Position says nothing unless the table has that column.
"""

from pathlib import Path
from statistics import fmean, stdev

import numpy as np
import typer
from sklearn.linear_model import LogisticRegression
from sklearn.metrics.pairwise import rbf_kernel
from sklearn.model_selection import StratifiedKFold
from sklearn.naive_bayes import MultinomialNB
from sklearn.svm import SVC

from paxflow.cli import options
from paxflow.cli.messages import print_columns
from paxflow.evaluation.definitions import read_labelled
from paxflow.training.definitions import Describer
from paxflow.training.regression import feature_matrix, most_informative

FEATURES = 2000
TEXT = ("word", "bigram")
# The paper's eleven configurations, and then the shipped model's.
CONFIGURATIONS = (
    ("word",),
    ("bigram",),
    TEXT,
    (*TEXT, "syntax"),
    (*TEXT, "syntax", "entity"),
    (*TEXT, "position"),
    (*TEXT, "lemma"),
    (*TEXT, "syntax", "position"),
    (*TEXT, "syntax", "position", "entity"),
    (*TEXT, "syntax", "position", "lemma"),
    (*TEXT, "syntax", "position", "lemma", "entity"),
    (*TEXT, "syntax", "position", "lemma", "entity", "construction"),
)
LEARNERS = ("naive Bayes", "maximum entropy", "SVM, RBF kernel")


def predictions(train, labels, test):
    """By each of the learners. The kernel is worked out at once, which is far faster."""
    gamma = train.shape[0] / train.sum()
    svm = SVC(C=10, kernel="precomputed").fit(rbf_kernel(train, gamma=gamma), labels)
    return (
        MultinomialNB().fit(train, labels).predict(test),
        LogisticRegression(solver="liblinear").fit(train, labels).predict(test),
        svm.predict(rbf_kernel(test, train, gamma=gamma)),
    )


def accuracies(x, labels, folds):
    """For each learner, its accuracy on each fold."""
    by_fold = []
    for train, test in StratifiedKFold(folds, shuffle=True, random_state=0).split(x, labels):
        chosen = x[:, most_informative(x[train], labels[train], FEATURES)]
        guesses = predictions(chosen[train], labels[train], chosen[test])
        by_fold.append([100 * np.mean(guess == labels[test]) for guess in guesses])
    return zip(*by_fold, strict=True)


def main(table: Path, folds: int = 5) -> None:
    describer = Describer(options.configure("definitions", ["spacy.entities=true"]))
    examples = [each for each in describer.examples(read_labelled(table)) if each.candidates]
    x, names = feature_matrix([each.candidates[0] for each in examples], min_count=2)
    labels = np.array([each.sentence.is_definition for each in examples])
    groups = np.array([name.partition(" ")[0] for name in names])
    print(f"{len(labels):,} sentences have a candidate; {labels.mean():.1%} are definitions.")
    rows = [["features", *LEARNERS]]
    for configuration in CONFIGURATIONS:
        scores = accuracies(x[:, np.isin(groups, configuration)], labels, folds)
        cells = (f"{fmean(each):.1f} ± {stdev(each) / folds**0.5:.1f}" for each in scores)
        rows.append([", ".join(configuration), *cells])
    print_columns(rows)


if __name__ == "__main__":
    typer.run(main)
