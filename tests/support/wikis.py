"""MediaWiki dumps for tests."""

from xml.sax.saxutils import escape


def page(title, text, id_=1, namespace=0, extra=""):
    return (
        f"<page>\n<title>{escape(title)}</title>\n<ns>{namespace}</ns>\n<id>{id_}</id>\n{extra}"
        f'<revision><id>99</id><text xml:space="preserve">{escape(text)}</text></revision>\n'
        "</page>\n"
    )


def dump(*pages, language="en"):
    return (
        f'<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" xml:lang="{language}">\n'
        '<siteinfo><namespaces><namespace key="1">Talk</namespace>'
        '<namespace key="14">Luokka</namespace></namespaces></siteinfo>\n'
        f"{''.join(pages)}</mediawiki>\n"
    )


def infobox(template, **attributes):
    lines = "".join(f"| {name} = {value}\n" for name, value in attributes.items())
    return f"{{{{Infobox {template}\n{lines}}}}}\n"
