using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// The paper's ρ: a density matrix on qubits 0 to Count − 1, with a trace of at most 1. It is kept as a tensor product of factors of
/// trace 1. It shares no code with the interpreter's states, so that each checks the other.
/// </summary>
internal sealed record Density(double Trace, int Count, ImmutableArray<DensityFactor> Factors)
{
    private const int TooManyGates = 2204;
    private const int MaxGates = 100_000;
    private const double SameFactor = 1e-14;

    private static readonly DensityFactor Ground = DensityFactor.Sum([0], [(0, 0, 1)]);

    /// <summary>The 1 × 1 matrix 1.</summary>
    public static Density One { get; } = new(1, 0, []);

    /// <summary>How many entries it stores, as a measure of work.</summary>
    public int Size => Factors.Sum(factor => factor.Entries.Count);

    /// <summary>|0…0⟩⟨0…0|.</summary>
    public static Density Zeros(int count) =>
        new(1, count, [.. Enumerable.Range(0, count).Select(qubit => Ground with { Qubits = [qubit] })]);

    /// <summary>Qubit i in a Bell pair with qubit <paramref name="count"/> + i.</summary>
    public static Density BellPairs(int count)
    {
        var pair = DensityFactor.Sum([0, 1], [(0, 0, 0.5), (0, 3, 0.5), (3, 0, 0.5), (3, 3, 0.5)]);
        return new(
            1,
            2 * count,
            [.. Enumerable.Range(0, count).Select(qubit => pair with { Qubits = [qubit, count + qubit] })]
        );
    }

    public Density Times(double weight) => this with { Trace = Trace * weight };

    public Density Tensor(Density other) =>
        new(
            Trace * other.Trace,
            Count + other.Count,
            Factors.AddRange(other.Renumber(qubit => qubit + Count).Factors)
        );

    /// <summary>The factors that both have stay apart.</summary>
    public Density Plus(Density other)
    {
        if (Trace == 0 || other.Trace == 0)
            return Trace == 0 ? other : this;
        var (shared, own, others) = Against(other);
        var total = Trace + other.Trace;
        return new(
            total,
            Count,
            own.Qubits.IsEmpty ? shared : shared.Add(own.Mix(Trace / total, others, other.Trace / total))
        );
    }

    /// <summary>The difference in trace, plus the largest difference between entries once the shared factors are left out.</summary>
    public double DistanceTo(Density other)
    {
        var (_, own, others) = Against(other);
        return Math.Abs(Trace - other.Trace) + own.Times(Trace).DistanceTo(others.Times(other.Trace));
    }

    /// <summary>The paper's S_m(ρ). <paramref name="number"/> gives the <c>Nat</c>s that the angles read.</summary>
    public Density Apply(Unitary term, IReadOnlyList<int> qubits, Func<Variable, long> number)
    {
        var state = this;
        var gates = GateExpansion.Expand(term.Gate, number, term.Span).Take(MaxGates + 1).ToList();
        if (gates.Count > MaxGates)
            throw DiagnosticException.Limit(
                TooManyGates,
                term.Span,
                $"this gate expands to more than the limit of {MaxGates} gates"
            );
        foreach (var gate in gates)
        {
            var (targets, controls) = (
                gate.Targets.Select(i => qubits[i]),
                gate.Controls.Select(i => qubits[i])
            );
            var touched = state.Factors.ToLookup(factor =>
                targets.Concat(controls).Any(factor.Qubits.Contains)
            );
            var joint = DensityFactor
                .Product(touched[true])
                .Conjugate(GateMatrices.Of(gate, term.Span), targets, controls);
            state = state with { Factors = [.. touched[false], joint] };
        }

        return state;
    }

    /// <summary>The paper's ⟨i|ρ|i⟩ at one qubit, which is gone afterwards.</summary>
    public Density Project(int qubit, bool outcome) => Without(qubit, outcome);

    public Density TraceOut(IEnumerable<int> qubits) =>
        qubits.OrderDescending().Aggregate(this, (state, qubit) => state.Without(qubit, outcome: null));

    /// <summary>Gives each qubit a new number.</summary>
    public Density Renumber(Func<int, int> number) =>
        this with
        {
            Factors =
            [
                .. Factors.Select(factor => factor with { Qubits = [.. factor.Qubits.Select(number)] }),
            ],
        };

    /// <summary>Makes the last <paramref name="high"/> qubits and the <paramref name="low"/> before them change places.</summary>
    public Density SwapLast(int low, int high) =>
        low == 0 || high == 0
            ? this
            : Renumber(qubit =>
                qubit >= Count - high ? qubit - low
                : qubit >= Count - high - low ? qubit + high
                : qubit
            );

    /// <summary>Each reading of all the qubits that can occur, with its probability.</summary>
    public IEnumerable<(bool[] Bits, double Probability)> Readings()
    {
        var diagonals = Factors.Select(factor =>
            DensityFactor.Sum(
                factor.Qubits,
                from entry in factor.Entries
                where entry.Key.Row == entry.Key.Column
                select (entry.Key.Row, entry.Key.Column, entry.Value)
            )
        );
        var joint = DensityFactor.Product(diagonals).InOrder([.. Enumerable.Range(0, Count)]);
        bool[] Bits(BigInteger index) => [.. joint.Qubits.Select(qubit => DensityFactor.IsSet(index, qubit))];
        return joint
            .Entries.Where(entry => entry.Value.Real > 0)
            .Select(entry => (Bits(entry.Key.Row), Trace * entry.Value.Real));
    }

    private (ImmutableArray<DensityFactor> Shared, DensityFactor Own, DensityFactor Others) Against(
        Density other
    )
    {
        var byQubit = other.Factors.ToDictionary(factor => factor.Qubits.Min());
        var isShared = Factors.ToLookup(factor =>
            byQubit.GetValueOrDefault(factor.Qubits.Min())?.DistanceTo(factor) <= SameFactor
            && byQubit.Remove(factor.Qubits.Min())
        );
        return (
            [.. isShared[true]],
            DensityFactor.Product(isShared[false]),
            DensityFactor.Product(byQubit.Values)
        );
    }

    private Density Without(int qubit, bool? outcome)
    {
        var holder = Factors.First(factor => factor.Qubits.Contains(qubit));
        var rest = holder.Without(qubit, outcome);

        // An impossible outcome leaves the zero matrix, which any factors can stand for.
        var trace = Math.Max(0, rest.Trace);
        rest = trace > 0 ? rest.Times(1 / trace) : holder.Without(qubit, outcome: null);
        var factors = rest.Qubits.IsEmpty ? Factors.Remove(holder) : Factors.Replace(holder, rest);
        return new Density(outcome is null ? Trace : Trace * trace, Count - 1, factors).Renumber(other =>
            other > qubit ? other - 1 : other
        );
    }
}
