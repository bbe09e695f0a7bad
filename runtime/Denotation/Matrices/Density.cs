using Qplc.Language.Core;
using Qplc.Language.Gates;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Resources;
using Qplc.Runtime.Rounding;

namespace Qplc.Runtime.Denotation.Matrices;

/// <summary>
/// The paper's ρ: an immutable density matrix with a trace of at most 1. It shares no code with
/// the interpreter's quantum states, so that each is a check on the other.
/// </summary>
/// <param name="Trace">The probability of being in this state.</param>
/// <param name="QubitCount">The number of qubits. They are numbered from 0.</param>
/// <param name="Factors">
/// Matrices of trace 1 on disjoint qubits. ρ is their tensor product, times the trace.
/// </param>
internal sealed record Density(double Trace, int QubitCount, ImmutableArray<DensityFactor> Factors)
{
    private const int MaxGates = 100_000;
    private const int GatesPerReport = 64;

    /// <summary>Two factors whose entries differ by at most this are taken to be the same.</summary>
    private const double SameFactor = 1e-14;

    private static readonly DensityFactor ZeroQubit = DensityFactor.FromTerms([0], [new(0, 0, 1)]);

    /// <summary>The state of no qubits: the 1 × 1 matrix 1.</summary>
    public static Density One { get; } = new(1, 0, []);

    /// <summary>How many entries it stores, as a measure of work.</summary>
    public int EntryCount => Factors.Sum(factor => factor.Entries.Count);

    /// <summary>|0…0⟩⟨0…0|.</summary>
    public static Density Zeros(int count)
    {
        var factors = Enumerable.Range(0, count).Select(qubit => ZeroQubit with { Qubits = [qubit] });
        return new Density(1, count, [.. factors]);
    }

    /// <summary>Each qubit i in a Bell pair with qubit <paramref name="count"/> + i.</summary>
    public static Density BellPairs(int count)
    {
        MatrixTerm[] terms =
        [
            new MatrixTerm(0b00, 0b00, 0.5),
            new MatrixTerm(0b00, 0b11, 0.5),
            new MatrixTerm(0b11, 0b00, 0.5),
            new MatrixTerm(0b11, 0b11, 0.5),
        ];
        var pair = DensityFactor.FromTerms([0, 1], terms);

        List<DensityFactor> factors = [];
        for (var qubit = 0; qubit < count; qubit++)
            factors.Add(pair with { Qubits = [qubit, count + qubit] });
        return new Density(1, 2 * count, [.. factors]);
    }

    public Density Scale(double weight) => this with { Trace = Trace * weight };

    /// <summary>ρ ⊗ σ. The other state's qubits come after this one's.</summary>
    public Density Tensor(Density other)
    {
        var shifted = other.Renumber(qubit => qubit + QubitCount);
        var factors = Factors.AddRange(shifted.Factors);
        return new Density(Trace * other.Trace, QubitCount + other.QubitCount, factors);
    }

    /// <summary>
    /// ρ + σ. The factors that both have stay factors, since A ⊗ B + A ⊗ C = A ⊗ (B + C).
    /// </summary>
    public Density Plus(Density other)
    {
        if (Trace == 0)
            return other;
        if (other.Trace == 0)
            return this;

        var (common, ownRest, otherRest) = FactorOutCommon(other);
        var total = Trace + other.Trace;
        if (ownRest.Qubits.IsEmpty)
            return new Density(total, QubitCount, common);

        var mixed = ownRest.Mix(Trace / total, otherRest, other.Trace / total);
        return new Density(total, QubitCount, common.Add(mixed));
    }

    /// <summary>
    /// The difference in trace, plus the largest difference between entries once the common
    /// factors are left out.
    /// </summary>
    public double DistanceTo(Density other)
    {
        var (_, ownRest, otherRest) = FactorOutCommon(other);
        var entryDistance = ownRest.Scale(Trace).DistanceTo(otherRest.Scale(other.Trace));
        return Math.Abs(Trace - other.Trace) + entryDistance;
    }

    /// <summary>Whether the two have the very same factors, so that no gate has come between them.</summary>
    public bool SharesFactorsWith(Density other) =>
        QubitCount == other.QubitCount && Factors.All(factor => other.Factors.Any(factor.IsSameAs));

    /// <summary>The paper's S_m(ρ): applies the gate of a <c>*=</c> statement.</summary>
    /// <param name="qubits">The qubit that each of the statement's variables stands for.</param>
    /// <param name="read">Gives the value of a variable that an angle reads.</param>
    public Density Apply(Unitary term, IReadOnlyList<int> qubits, Func<Variable, double> read)
    {
        var gates = GateExpansion.Expand(term.Gate, read, term.Span).Take(MaxGates + 1).ToList();
        if (gates.Count > MaxGates)
            throw RuntimeDiagnostics.GateTooLongToDenote(term.Span, MaxGates);

        var state = this;
        for (var done = 0; done < gates.Count; done++)
        {
            if (done > 0 && done % GatesPerReport == 0)
                WorkScope.Current.ReportProgress(new Activity("applying gates", (double)done / gates.Count));
            state = state.ApplyGate(gates[done], qubits, term);
        }

        return state;
    }

    /// <summary>The paper's ⟨i|ρ|i⟩ on one qubit. The later qubits move down to fill its place.</summary>
    public Density Project(int qubit, bool outcome)
    {
        var factor = FactorOf(qubit);
        var projected = factor.Project(qubit, outcome);
        var probability = Math.Max(0, projected.Trace);
        if (probability > 0)
            return RemoveQubit(qubit, factor, projected.Scale(1 / probability)).Scale(probability);

        // An impossible outcome leaves the zero matrix. With a trace of 0, any factor will do.
        return RemoveQubit(qubit, factor, factor.TraceOut(qubit)).Scale(probability);
    }

    /// <summary>The partial trace. The qubits that are left are numbered from 0 again.</summary>
    public Density TraceOut(IEnumerable<int> qubits)
    {
        var state = this;
        foreach (var qubit in qubits.OrderDescending())
            state = state.TraceOutOne(qubit);
        return state;
    }

    /// <summary>Gives each qubit a new number.</summary>
    public Density Renumber(Func<int, int> newNumber)
    {
        var factors = ImmutableArray.CreateBuilder<DensityFactor>(Factors.Length);
        foreach (var factor in Factors)
            factors.Add(factor with { Qubits = [.. factor.Qubits.Select(newNumber)] });
        return this with { Factors = factors.MoveToImmutable() };
    }

    /// <summary>
    /// Makes the last <paramref name="high"/> qubits change places with the <paramref name="low"/>
    /// qubits before them.
    /// </summary>
    public Density SwapLast(int low, int high)
    {
        if (low == 0 || high == 0)
            return this;

        int NewNumber(int qubit)
        {
            if (qubit >= QubitCount - high)
                return qubit - low;
            if (qubit >= QubitCount - high - low)
                return qubit + high;
            return qubit;
        }

        return Renumber(NewNumber);
    }

    /// <summary>
    /// The factors multiplied out as a textbook writes them, with qubit 0 as the most significant
    /// bit of an index. The result has trace 1.
    /// </summary>
    public DensityFactor ToNormalisedMatrix()
    {
        var lastQubitFirst = Enumerable.Range(0, QubitCount).Reverse();
        return DensityFactor.Product(Factors).Reorder([.. lastQubitFirst]);
    }

    /// <summary>Each possible result of measuring all the qubits, with its probability.</summary>
    public IEnumerable<(bool[] Bits, double Probability)> MeasureAll()
    {
        ImmutableArray<int> qubits = [.. Enumerable.Range(0, QubitCount)];
        var diagonals = Factors.Select(each => DensityFactor.FromTerms(each.Qubits, each.DiagonalTerms));
        var distribution = DensityFactor.Product(diagonals).Reorder(qubits);
        foreach (var term in distribution.Terms.Where(term => term.Value.Real > 0))
        {
            bool[] bits = [.. qubits.Select(qubit => BasisIndex.IsSet(term.Row, qubit))];
            yield return (bits, Trace * term.Value.Real);
        }
    }

    /// <summary>Merges the factors that the gate touches into one, and applies it there.</summary>
    private Density ApplyGate(GateInstance gate, IReadOnlyList<int> qubits, Unitary term)
    {
        var targets = gate.Targets.Select(position => qubits[position]);
        var controls = gate.Controls.Select(position => qubits[position]);
        var operands = targets.Concat(controls).ToList();
        var isTouched = Factors.ToLookup(factor => operands.Any(factor.Qubits.Contains));
        var joint = DensityFactor.Product(isTouched[true]);

        int BitOf(int qubit) => joint.Qubits.IndexOf(qubit);
        int[] targetBits = [.. targets.Reverse().Select(BitOf)];
        int[] controlBits = [.. controls.Select(BitOf)];
        var matrix = GateMatrices.Of(gate, term.Span);
        RoundingWatch.NoteGate(matrix.ToRowMajorArray(), Trace);
        ControlledUnitary unitary = new(matrix, targetBits, controlBits);
        return this with { Factors = [.. isTouched[false], joint.Conjugate(unitary)] };
    }

    private Density TraceOutOne(int qubit)
    {
        var factor = FactorOf(qubit);
        var reduced = factor.TraceOut(qubit);

        // The trace is 1 but for rounding, which is kept from building up.
        var trace = reduced.Trace;
        if (trace > 0)
            reduced = reduced.Scale(1 / trace);
        return RemoveQubit(qubit, factor, reduced);
    }

    private DensityFactor FactorOf(int qubit) => Factors.First(factor => factor.Qubits.Contains(qubit));

    /// <summary>Replaces a qubit's factor by what is left of it, and closes the gap in the numbers.</summary>
    private Density RemoveQubit(int qubit, DensityFactor factor, DensityFactor rest)
    {
        int NewNumber(int other)
        {
            if (other > qubit)
                return other - 1;
            return other;
        }

        var factors = rest.Qubits.IsEmpty ? Factors.Remove(factor) : Factors.Replace(factor, rest);
        return new Density(Trace, QubitCount - 1, factors).Renumber(NewNumber);
    }

    private Factorisation FactorOutCommon(Density other)
    {
        var unmatched = other.Factors.ToDictionary(factor => factor.Qubits.Min());
        List<DensityFactor> common = [];
        List<DensityFactor> own = [];
        foreach (var factor in Factors)
        {
            var firstQubit = factor.Qubits.Min();
            var candidate = unmatched.GetValueOrDefault(firstQubit);
            if (candidate is not null && candidate.DistanceTo(factor) <= SameFactor)
            {
                common.Add(factor);
                unmatched.Remove(firstQubit);
            }
            else
            {
                own.Add(factor);
            }
        }

        var ownRest = DensityFactor.Product(own);
        var otherRest = DensityFactor.Product(unmatched.Values);
        return new Factorisation([.. common], ownRest, otherRest);
    }

    /// <summary>Two states, written as Common ⊗ OwnRest and Common ⊗ OtherRest.</summary>
    private readonly record struct Factorisation(
        ImmutableArray<DensityFactor> Common,
        DensityFactor OwnRest,
        DensityFactor OtherRest
    );
}
