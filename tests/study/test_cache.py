import gc
import weakref
from dataclasses import dataclass

import numpy as np
import pytest

from crestline import AnalysisError, Study
from crestline.errors import Cancelled
from crestline.pipeline.cache import Cache
from crestline.study import files_of, pipeline_of
from simulated import times, waves, write_csv

BLOCK_BYTES = 2**20


@dataclass(frozen=True, eq=False)
class Result:
    content: object


def blocks(count):
    """To compare with a cache's bytes, which include a little for each entry."""
    return pytest.approx(count * BLOCK_BYTES, abs=BLOCK_BYTES / 2)


def block(name):
    return Result(np.empty(BLOCK_BYTES, np.uint8))


def room_for(count):
    return Cache(int((count + 0.5) * BLOCK_BYTES))


def test_the_least_recently_used_goes_first():
    cache = room_for(60)
    first = [cache(block, number) for number in range(60)]
    assert cache(block, 0) is first[0]
    cache(block, "one too many")
    assert [number for number in (0, *range(2, 60), 1) if cache(block, number) is not first[number]] == [1]


def test_what_is_dropped_is_freed():
    cache = room_for(60)
    made = [weakref.ref(cache(block, number).content) for number in range(200)]
    assert [each() is not None for each in made] == [False] * 140 + [True] * 60
    assert cache.held_bytes == blocks(60)


def test_a_shared_array_is_counted_once_and_until_its_last_holder_goes():
    def halves(whole):
        return {"halves": [Result(half) for half in np.split(whole.content, 2)]}

    def first_value(whole):
        return float(whole.content[0])

    cache = room_for(60)
    whole = cache(block, "shared")
    cache(halves, whole)
    cache(first_value, whole)
    assert cache.held_bytes == blocks(1)
    kept = weakref.ref(whole.content)
    for number in range(80):
        cache(first_value, whole)
        cache(block, number)
    del whole
    assert cache.held_bytes == blocks(60)
    assert kept() is not None
    for number in range(80, 140):
        cache(block, number)
    assert (cache.held_bytes, kept()) == (blocks(60), None)


def test_a_round_keeps_what_it_used_and_only_a_little_for_undoing():
    cache = Cache(BLOCK_BYTES)
    first = [cache(block, number) for number in range(20)]
    cache.begin_round()
    assert [cache(block, number) for number in range(8)] == first[:8]
    assert cache.end_round() == blocks(9)
    assert cache.held_bytes == blocks(11)
    assert [number for number in range(20) if cache(block, number) is first[number]] == [
        *range(8),
        17,
        18,
        19,
    ]


def test_a_round_drops_nothing_from_a_small_study():
    cache = Cache()
    first = [cache(block, number) for number in range(20)]
    cache.begin_round()
    cache.end_round()
    assert [cache(block, number) for number in range(20)] == first


def test_a_scratch_cache_starts_with_the_results_and_adds_none():
    cache = Cache()
    known, scratch = cache(block, "known"), cache.scratch()
    assert scratch(block, "known") is known
    tried = scratch(block, "tried")
    assert cache.held_bytes == blocks(1)
    assert cache(block, "tried") is not tried


def test_a_view_counts_as_the_whole_that_it_keeps_alive():
    cache = Cache()
    cache(lambda: block("").content[:1])
    assert cache.held_bytes == blocks(1)


def test_results_without_arrays_are_bounded_too():
    cache = Cache(BLOCK_BYTES)
    first = cache(Result, 0)
    for number in range(1, 1000):
        cache(Result, number)
    assert cache(Result, 0) is not first


def test_the_budget_grows_to_hold_a_long_records_arrays():
    cache = Cache(BLOCK_BYTES)
    first = [cache(block, number) for number in range(20)]
    assert [cache(block, number) for number in range(20)] == first


@pytest.mark.parametrize(
    ("error", "runs"), [(AnalysisError("Too short."), 1), (Cancelled(), 3), (ZeroDivisionError(), 3)]
)
def test_a_refusal_is_kept_and_a_cancellation_or_a_fault_is_not(error, runs):
    cache, tries = Cache(), []

    def fail():
        tries.append(error)
        raise error

    for _ in range(3):
        with pytest.raises(type(error)):
            cache(fail)
    assert len(tries) == runs


def test_many_revisions_of_a_study_stay_within_the_budget(year_file):
    study, made = Study(files_of(Study().add(year_file)), _cache=Cache(BLOCK_BYTES)), []
    for number in range(24):
        pipeline = pipeline_of(study.revise(datum_shift_m=number / 100))
        made.append(weakref.ref(pipeline.tide.residuals().values_m))
        assert pipeline.cache.held_bytes <= pipeline.cache.budget_bytes
    gc.collect()
    assert pipeline.cache.budget_bytes < 8 * BLOCK_BYTES
    assert [each() is not None for each in made[:10]] == [False] * 10
    assert made[-1]() is not None


def test_a_change_of_the_wall_recomputes_nothing_upstream(year_file, tmp_path, monkeypatch):
    buoy = write_csv(tmp_path / "buoy.csv", waves(times(365)), "Time (UTC),Hs (m)")
    study, worked, keep = Study().add(year_file, buoy), [], Cache._keep

    def noted(cache, key, entry):
        worked.append(key[0])
        return keep(cache, key, entry)

    def packages():
        return {each.__module__.split(".")[1] for each in worked}

    monkeypatch.setattr(Cache, "_keep", noted)
    before = study.overtopping()
    assert packages() >= {"records", "tide", "surge", "levels", "waves", "joint", "overtopping"}
    worked.clear()
    after = study.revise(crest_m=5, slope_cot=3, formula="eurotop", roughness=0.6).overtopping()
    assert after.discharges != before.discharges
    assert {each.__module__ for each in worked if "overtopping" not in each.__module__} <= {
        "crestline.pipeline.variants",
        "crestline.pipeline.limits",
    }
    assert "overtopping" in packages()


def test_the_storms_of_a_study_do_not_push_out_what_they_were_made_from(example):
    pipeline = pipeline_of(example)
    residuals, storms = pipeline.tide.residuals(), pipeline.joint.events()["fitted"]
    example.overtopping()
    later = pipeline_of(example.revise(slope_cot=3))
    assert later.tide.residuals() is residuals
    assert later.joint.events()["fitted"] is storms
