"""What a run finds. These models are the JSON report and the replay file."""

from typing import Any, ClassVar, Literal

from prmspec.limits.scope import Profile
from prmspec.protocol.faults import Kind
from prmspec.protocol.target import Target
from prmspec.storage.records import Record, Stored

Status = Literal["passed", "failed", "not tested", "known failure"]
Facts = dict[str, int | str]


class Request(Record):
    method: str
    params: dict[str, Any]


class Failure(Record):
    kind: Kind
    message: str
    case: dict[str, Any]  # the input of the check, which `prmspec replay` runs again
    request: Request | None = None  # the last one before the failure
    expected: Any = None
    actual: Any = None
    stderr: str = ""
    earlier_requests: list[Request] = []  # needed first, if a fresh process gets the case right
    facts: Facts = {}  # the sizes and single parameters of the case, which a known failure's `where` can name


class FurtherFailure(Record):
    """A failure of another sort than the check's first."""

    failure: Failure
    replay: str | None = None


class CheckResult(Record):
    id: str
    statement: str
    claim: str
    status: Status = "not tested"
    cases: int = 0  # those that were judged, which alone are evidence
    exercised: dict[str, int] = {}
    refused: int = 0  # cases answered with "outside my limits"
    undecided: int = 0  # cases whose answer could be neither confirmed nor refuted
    too_slow: int = 0  # cases that were given up, and climbs that were ended, for the time that they took
    refused_by_adapter: int = 0  # invalid requests that never reached the library
    forgiven: int = 0  # cases that fall under a known failure
    largest: dict[str, int] = {}  # on each axis, among the cases that were judged right
    ruled_out: bool = False  # the limits leave no case that puts the claim to the test
    note: str = ""
    failure: Failure | None = None
    replay: str | None = None
    further_failures: list[FurtherFailure] = []
    gate: str | None = None  # why this fails the run though no case failed

    @property
    def fails(self) -> bool:
        return self.status == "failed" or self.gate is not None

    @property
    def method(self) -> str:
        return self.id.partition("/")[0]


class Extent(Record):
    """How far one method was tested. Refusals of invalid input are no part of that."""

    judged: int = 0
    declined: int = 0
    undecided: int = 0
    too_slow: int = 0
    largest: dict[str, int] = {}


class Implementation(Record):
    name: str
    version: str
    methods: list[str]
    limits: dict[str, Any]


class Run(Record):
    """All that decides which cases a run tries, and on what. The shards of one run agree in it."""

    profile: Profile
    seed: int
    versions: dict[str, str]
    implementation: Implementation
    limits: dict[str, Any]
    select: list[str]
    require: list[str]
    reach: dict[str, dict[str, int]] = {}
    target: str | None = None  # the command or the Python object
    sources: str | None = None  # a digest of the scripts that the target names, and of the known failures
    run_id: str | None = None


class Report(Stored, Run):
    newest_format: ClassVar[int] = 2
    format: int = 2
    kind: Literal["report"] = "report"
    shard: tuple[int, int] | None = None
    exit_status: int
    warnings: list[str] = []
    methods: dict[str, Extent] = {}  # those that are offered
    checks: list[CheckResult]


class Replay(Stored):
    newest_format: ClassVar[int] = 2
    format: int = 2
    kind: Literal["replay"] = "replay"
    check: str
    target: Target
    profile: Profile
    seed: int
    versions: dict[str, str]
    failure: Failure
    seal: str | None = None  # by which the user whose run wrote this file is spared a question
