using System.Numerics;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.States;
using static Qplc.Verifier.Channels.BasisRotations;

namespace Qplc.Verifier.Channels;

/// <summary>
/// An input in which some wires have a definite state, and the others stay in their Bell pairs.
/// Measuring a reference qubit prepares its wire after the fact, so nothing has to be run again.
/// </summary>
internal sealed class ProductInput
{
    private const double Unbiased = 0.5 + 1e-6;

    /// <summary>A wire is left in the conjugate of the state that its reference is found in.</summary>
    private static readonly WireState[] Choices =
    [
        new("0", ZToZ, Outcome: false),
        new("1", ZToZ, Outcome: true),
        new("+", XToZ, Outcome: false),
        new("−", XToZ, Outcome: true),
        new("(−i)", YToZ, Outcome: false),
        new("(+i)", YToZ, Outcome: true),
    ];

    /// <summary>Null for a wire that stays entangled.</summary>
    private readonly WireState?[] wires;

    private ProductInput(WireState?[] wires) => this.wires = wires;

    private int FixedCount => wires.Count(wire => wire is not null);

    /// <summary>Chooses, wire by wire, the state that makes a branch likeliest.</summary>
    /// <param name="fixesAll">Whether to fix even the wires on which the branch does not depend.</param>
    public static ProductInput Favouring(QuantumState branch, int wireCount, bool fixesAll)
    {
        var references = branch.Clone().Keep([]);
        var wires = new WireState?[wireCount];
        for (var wire = 0; wire < wireCount; wire++)
        {
            var best = Choices.MaxBy(choice => Math.Round(Chance(references, wire, choice), 9))!;
            if (!fixesAll && Chance(references, wire, best) <= Unbiased)
                continue;

            wires[wire] = best;
            references = Project(references, wire, best) ?? references;
        }

        return new(wires);
    }

    /// <summary>
    /// What a run as a channel gives on this input. Which inputs never end is not recorded, so that
    /// probability is left out.
    /// </summary>
    public Report Restrict(Report channel)
    {
        List<Outcome> outcomes = [];
        foreach (var outcome in channel.Outcomes)
        {
            if (Restrict(outcome.State!) is { } state)
                outcomes.Add(outcome with { Probability = state.Probability, State = state });
        }

        var unresolved = Math.Min(1, Math.ScaleB(channel.Unresolved, FixedCount));
        return new([.. outcomes], ProbabilityOf(channel.AbortedBranches), Diverge: 0, unresolved)
        {
            Overflow = ProbabilityOf(channel.OverflowedBranches),
            Rounding = Math.ScaleB(channel.Rounding, FixedCount),
        };
    }

    public override string ToString()
    {
        var ket = $"|{string.Concat(wires.Select(wire => wire?.Symbol ?? "·"))}⟩";
        if (FixedCount == wires.Length)
            return $"{ket} (wire 0 first)";
        return $"{ket} (wire 0 first, and each · in a Bell pair)";
    }

    private static double Chance(QuantumState state, int wire, WireState choice)
    {
        QuantumState normalised = new(state.Table.Clone(), probability: 1);
        return Project(normalised, wire, choice)?.Probability ?? 0;
    }

    /// <summary>Uses up the state. Null if the wire cannot have been in that state.</summary>
    private static QuantumState? Project(QuantumState state, int wire, WireState choice)
    {
        var reference = QuantumState.ReferenceOf(wire);
        state.Apply(choice.Rotation, [reference], []);
        var results = state.Measure([reference]);
        return results.FirstOrDefault(result => result.Values[0] == choice.Outcome).State;
    }

    private double ProbabilityOf(ImmutableArray<QuantumState> branches) =>
        branches.Sum(branch => Restrict(branch)?.Probability ?? 0);

    private QuantumState? Restrict(QuantumState branch)
    {
        var state = branch.Clone();
        foreach (var (wire, choice) in wires.Index())
        {
            if (choice is null)
                continue;
            if (Project(state, wire, choice) is not { } projected)
                return null;

            // Over all branches, the reference gives each outcome half the time.
            state = projected;
            state.Scale(2);
        }

        return state;
    }

    private sealed record WireState(string Symbol, Complex[] Rotation, bool Outcome);
}
