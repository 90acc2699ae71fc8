"""A cracked plate with three random inputs, beside OpenTURNS."""

from collections.abc import Iterator

import cracktip
from benchmarks.measure import CRACKTIP, Figure, against, best_times, peak_megabytes, peer

PLATE = {
    "geometry": "center-crack",
    "stress": "normal(330 MPa, 10%)",
    "a": "lognormal(4 mm, 30%)",
    "K_Ic": "normal(60 MPa*m^0.5, 6 MPa*m^0.5)",
}
OPENTURNS = """
import openturns as ot
size = ot.LogNormalMuSigma(0.004, 0.0012).getDistribution()
inputs = ot.JointDistribution([ot.Normal(330, 33), size, ot.Normal(60, 6)])
margin = ot.SymbolicFunction(["s", "a", "k"], ["k - s * sqrt(pi_ * a)"])
event = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(inputs)), ot.Less(), 0.0)
def job():
    algorithm = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    algorithm.setBlockSize(100_000)
    algorithm.setMaximumOuterSampling(100)
    algorithm.setMaximumCoefficientOfVariation(0.0)
    algorithm.run()
    return algorithm.getResult().getProbabilityEstimate()
"""


def figures() -> Iterator[Figure]:
    def plain() -> float:
        return cracktip.crack(**PLATE, sampling="monte-carlo", samples=10**7).failure_probability

    (ours,), (theirs, answer) = best_times(plain), peer(OPENTURNS, "openturns")
    assert abs(plain() / answer - 1) < 0.02
    yield Figure("1e7 plain samples, times as fast as OpenTURNS", theirs / ours, against(ours, theirs), at_least=3)

    rare = cracktip.crack(**PLATE | {"stress": "normal(200 MPa, 10%)"})
    variation = 100 * (rare.failure_probability_high / rare.failure_probability - 1) / 1.96
    yield Figure(f"A probability of {rare.failure_probability:.2g}: coefficient of variation, %", variation, at_most=2)
    yield Figure("Its evaluations, in thousands", rare.evaluations / 1e3, at_most=100)

    flags = [word for key, value in PLATE.items() for word in (f"--{key}", value)]
    memory = peak_megabytes(*CRACKTIP, "crack", *flags, "--sampling", "monte-carlo", "--samples", "1e8")
    yield Figure("1e8 samples: peak memory, MB", memory, at_most=300)
