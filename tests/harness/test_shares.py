import json
import math

import pytest
from pytest import approx

import pyrepro
from pyrepro.harness.ladder.shares import shares_of


def game(value, made=None):
    def headlines(sets):
        sets = list(sets)
        (made if made is not None else set()).update(sets)
        return {one: value(one) for one in sets if value(one) is not None}

    return headlines


def test_a_joint_effect_is_divided_evenly_and_named():
    def value(mended):
        return 1.0 * ("a" in mended) + 2.0 * ("c" in mended) + 6.0 * ({"a", "b"} <= mended)

    shares, interactions, failing = shares_of(["a", "b", "c"], game(value))
    found = {fix: (one.share, one.least, one.most) for fix, one in shares.items()}
    assert (found, failing) == ({"a": (4, 1, 7), "b": (3, 0, 6), "c": (2, 2, 2)}, 0)
    assert tuple(vars(interactions[0]).values()) == ("a", "b", 1, 7)


def test_minor_fixes_are_grouped_and_still_add_up_in_any_order():
    sizes = {f"fix{number}": (-0.7) ** number for number in range(14)} | {"idle": 0}

    def value(mended):
        return math.tanh(math.fsum(sizes[fix] for fix in mended))

    made = set()
    shares, *_ = shares_of(list(sizes), game(value, made))
    assert len(made) <= 128 + 2 * len(sizes)
    assert [fix for fix in sizes if not shares[fix].minor] == list(sizes)[:6]
    assert sum(one.share for one in shares.values()) == approx(value(sizes))
    assert shares["idle"].share == approx(0, abs=1e-12)
    assert shares_of(list(sizes)[::-1], game(value))[0] == shares


def test_minor_fixes_divide_their_share_by_how_much_the_order_matters_to_each():
    def value(mended):
        together = 3 * ({"big", "a", "b"} <= mended) - 4 * ({"big", "b"} <= mended)
        return 100 * ("big" in mended) + ("a" in mended) + together

    shares, *_ = shares_of(["big", "a", "b"], game(value))
    # The pair gives 1 before `big` and 0 after, so 0.5. Their own means are 2.5 and -0.5,
    # which leaves -1.5 to go by their spreads of 3 and 1.
    assert tuple(vars(shares["a"]).values()) == approx((2.5 - 1.125, 1, 4, True))
    assert tuple(vars(shares["b"]).values()) == approx((-0.5 - 0.375, -1, 0, True))


def test_the_strongest_interaction_comes_first_whatever_its_sign():
    def value(mended):
        return 10 * len(mended) + 1 * ({"a", "b"} <= mended) - 4 * ({"b", "c"} <= mended)

    _, interactions, _ = shares_of(["a", "b", "c"], game(value))
    assert {interactions[0].id, interactions[0].other} == {"b", "c"}


@pytest.mark.parametrize("fragile", ["a", "b"])
def test_a_pair_that_can_be_mended_in_only_one_order_has_no_interaction(fragile):
    headlines = game(lambda mended: None if mended == {fragile} else len(mended))
    assert shares_of(["a", "b"], headlines)[1:] == ([], 0.5)


def test_without_both_ends_there_are_no_shares():
    with pytest.raises(pyrepro.RunError, match="legacy or the corrected"):
        shares_of(["a"], game(lambda mended: 1.0 if mended else None))
    found = pyrepro.compare("onedim", timstp=5, timex=2, converged=False, any_order=True)
    assert "there are no shares" in found.warnings[-1]


def test_the_commands_shares_do_not_change_with_the_order_of_fix(command):
    def causes(*fixes):
        options = [f"--fix={one}" for one in fixes]
        arguments = ("onedim", "table3-0.4ft", "--any-order", "--no-converged", *options)
        printed = json.loads(command("compare", *arguments, "--format", "json").out)
        return {one["id"]: one for one in printed["causes"] if one["kind"] == "defect"}

    forward, backward = causes("all"), causes("first-step-idle", "air-march-first-order", "all")
    assert {k: v["share"] for k, v in forward.items()} == {
        k: v["share"] for k, v in backward.items()
    }
    assert forward["first-step-idle"]["change"] != backward["first-step-idle"]["change"]
    totals = [sum(one[key] for one in forward.values()) for key in ("share", "change")]
    assert totals[0] == approx(totals[1])
    assert forward["first-step-idle"]["stated"] and not forward["wall-flux-doubled"]["stated"]


def test_bowmans_missing_half_is_small_over_the_orders_though_large_in_ours():
    fixes = ["cn-missing-half", "fitted-flux-not-conserved"]
    found = pyrepro.compare("bowman", fixes=fixes, converged=False, any_order=True)
    half, flux = found.causes[-2:]
    assert abs(half.change) > abs(flux.change)
    assert (half.least, half.most) == approx(sorted([half.change, 2 * half.share - half.change]))
    assert "interact strongly" in found.summary
    assert found.in_si().causes[-1].share == flux.share
