using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Circuits;
using Qplc.Verifier.Lockstep.Normalising;
using Qplc.Verifier.Lockstep.Pairing;
using Qplc.Verifier.Lockstep.Stepping;

namespace Qplc.Verifier.Lockstep.Proving;

/// <param name="Error">A bound on the trace distance between the two segments, on any input.</param>
/// <param name="Inputs">The input ports that must hold the same qubits. The others do not matter.</param>
internal sealed record Proof(double Error, List<(int First, int Second)> Inputs);

/// <summary>Where the plainest attempt at a proof failed.</summary>
/// <param name="Suspects">Wires of the first circuit.</param>
internal sealed record Failure(Circuit First, Circuit Second, List<int> Suspects);

/// <summary>Tries one way after another to prove a claim. Each takes time linear in the circuits.</summary>
internal sealed class Prover(Claim claim, Precision precision)
{
    /// <summary>Null until an attempt has failed.</summary>
    public Failure? Failure { get; private set; }

    public Proof? TryProve() => Forms().Select(TryProve).FirstOrDefault(proof => proof is not null);

    /// <summary>Claims that each imply this one, likeliest first. Each is made only when it is needed.</summary>
    private IEnumerable<Claim> Forms()
    {
        var merged = ParityMerging.TryRun(claim);
        foreach (var form in AloneAndByCases(merged ?? claim))
            yield return form;

        var classical = ClassicalRewriting.Run(claim);
        var mergedClassical = ParityMerging.TryRun(classical);
        foreach (var form in AloneAndByCases(mergedClassical ?? classical))
            yield return form;

        yield return FirstPhases.Drop(merged ?? claim);

        // Merging may have joined gates on one side that something keeps apart on the other.
        if (merged is not null)
            yield return claim;
        if (mergedClassical is not null)
            yield return classical;
    }

    private static IEnumerable<Claim> AloneAndByCases(Claim form)
    {
        yield return form;
        if (DeclinedException.OrNull(() => CaseAnalysis.TryRun(form)) is { } byCases)
            yield return byCases;
    }

    private Proof? TryProve(Claim form)
    {
        var proof = TryProve(form, expandsConditions: false);
        if (
            proof is null
            && form.Conditions.Any(condition => !condition.IsAffine || condition.Coins.Count > 1)
        )
            return TryProve(form, expandsConditions: true);
        return proof;
    }

    private Proof? TryProve(Claim form, bool expandsConditions)
    {
        var first = CircuitBuilder.Build(form.First, form.Logic, expandsConditions);
        var second = CircuitBuilder.Build(form.Second, form.Logic, expandsConditions);
        foreach (var (threshold, strategies) in precision.Thresholds.Zip([Strategy.All, Strategy.Plainest]))
        {
            Attempt attempt = new(
                form,
                BlockFusion.Run(first, threshold),
                BlockFusion.Run(second, threshold),
                threshold
            );
            foreach (var strategy in strategies)
            {
                if (TryProve(attempt, strategy) is { } proof)
                    return proof;
            }
        }

        return null;
    }

    private Proof? TryProve(Attempt attempt, Strategy strategy)
    {
        var first = attempt.Normalise(attempt.First, attempt.Claim.First, strategy);
        var second = attempt.Normalise(attempt.Second, attempt.Claim.Second, strategy);
        List<int> suspects = [];
        foreach (var alignment in Alignments(attempt.Claim, first, second))
        {
            var alternation = attempt.Start(alignment, strategy);
            if (alternation.Run() is { } error && error <= precision.Tolerance)
                return new(error, alignment.Inputs);
            suspects.AddRange(alternation.Suspects.Where(wire => wire < first.WireCount));
        }

        Failure ??= new(first, second, suspects);
        return null;
    }

    private static IEnumerable<Alignment> Alignments(Claim form, Circuit first, Circuit second)
    {
        var inOrder = WireGuess.Make(form, first, second, keepsOrder: true);
        if (Alignment.Of(form, first, second, inOrder) is { } likeliest)
            yield return likeliest;

        var byShape = WireGuess.Make(form, first, second, keepsOrder: false);
        if (!byShape.SequenceEqual(inOrder) && Alignment.Of(form, first, second, byShape) is { } other)
            yield return other;
    }

    /// <summary>One form of the claim, with its circuits fused at one threshold.</summary>
    private sealed record Attempt(Claim Claim, Circuit First, Circuit Second, double Threshold)
    {
        public Circuit Normalise(Circuit circuit, Segment segment, Strategy strategy)
        {
            circuit = Diagonalisation.Run(circuit, Threshold, strategy.UsesFreshStates);
            return Trimming.Run(circuit, Claim.CoinsReadAfter(segment), Threshold, strategy.KeepsLastPhases);
        }

        public Alternation Start(Alignment alignment, Strategy strategy)
        {
            JointCircuit joint = new(alignment, strategy.IsReversed);
            if (strategy.SearchesPhases)
                return new(joint, Threshold, StartPhases.Find(joint, Threshold));
            return new(joint, Threshold, phases: []);
        }
    }
}
