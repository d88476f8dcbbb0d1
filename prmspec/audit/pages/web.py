"""The audit as one HTML page that needs nothing else, and its main picture by itself."""

from functools import partial

from markupsafe import Markup

from prmspec.audit import tightness
from prmspec.audit.pages import graph, outline, text
from prmspec.audit.registry import statement_of
from prmspec.audit.run import Audit
from prmspec.reports.documents import templates


def html(audit: Audit) -> str:
    from prmspec.audit.pages import plots  # matplotlib is slow to load

    page = outline.Outline(audit)

    def link(id: str) -> Markup:
        shown = Markup("<code>{}</code>").format(id)
        return Markup('<a href="#{}">{}</a>').format(id, shown) if id in page.entries else shown

    environment = templates()
    environment.filters.update(link=link, math=partial(text.html, link=link), statement_of=statement_of)
    environment.filters.update(value=text.value)
    return environment.get_template("audit.html").render(
        audit=audit, page=page, outline=outline, layout=graph, graph=graph.graph(audit["claims"]), plot=plots.plot
    )


def picture(audit: Audit) -> str:
    """Our rates for Theorem 1.1 against the paper's, whichever claims were audited."""
    from prmspec.audit.pages import plots

    return plots.side_by_side(tightness.theorem_plots())
