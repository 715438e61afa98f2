"""Works out what is due to be keyed for each contract of a notice."""

from collections.abc import Iterator

from checker.core.due import Due, DueNotice
from checker.core.notice import is_withdrawal, stock_code_after, superseded_name
from checker.facts.rights import rights_figures, takes_new_rights
from checker.facts.sizes import cash_before, is_size_inferred, shares_before
from checker.facts.stated import has_rights
from checker.facts.subjects import ContractFacts, NoticeFacts


def dues_of(notice: NoticeFacts) -> Iterator[Due]:
    """The ledger must be as on the notice's day."""
    data = notice.data
    about = DueNotice(
        notice.file,
        notice.document,
        notice.day,
        notice.issuer.get("stock_code"),
        data.get("language"),
        data.get("draft", False),
        notice.replaced_by is not None,
        superseded_name(data["supersedes"]) if "supersedes" in data else None,
    )
    return (_due(contract, about) for contract in notice.contracts if not is_withdrawal(data))


def _due(contract: ContractFacts, about: DueNotice) -> Due:
    data, rights = contract.data, rights_figures(contract) if has_rights(contract) else [0]
    underlying, multiplier, paid = (
        data.get("underlying", {}),
        data.get("multiplier", {}),
        data.get("position_value", {}),
    )
    # A rule's example may lack any field.
    before = shares_before(contract) if "shares" in underlying and "unchanged" in multiplier else None
    figures = {
        "becomes": contract.new_symbol.text,
        "type": contract.symbol.type,
        "stock_code": stock_code_after(contract.notice.data, data),
        "shares_before": None if before is None or is_size_inferred(contract) else before,
        "shares": underlying.get("shares"),
        "multiplier": multiplier.get("value"),
        "long": paid.get("long", 0),
        "short": paid.get("short", 0),
        "cash": underlying.get("cash", 0),
        "rights_shares": rights[0] if len(rights) == 1 else None,
        "months": data.get("delivery_months", []),
        "weeks": data.get("delivery_weeks", []),
    }
    is_changed = {
        "becomes": contract.new_symbol != contract.symbol,
        "stock_code": figures["stock_code"] != about.issuer_stock_code,
        "shares": figures["shares"] != before,
        "multiplier": not multiplier.get("unchanged"),
        "long": figures["long"],
        "short": figures["short"],
        "cash": figures["cash"] != (cash_before(contract) or 0),
        "rights_shares": takes_new_rights(contract),
        "months": True,
    }
    changed = tuple(filter(is_changed.get, is_changed))
    counts = contract.position in contract.notice.counts_for
    return Due(contract.notice.actual_day, contract.symbol.text, figures, changed, about, contract.position, counts)
