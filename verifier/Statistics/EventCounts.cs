using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.States;
using static Qplc.Verifier.Channels.BasisRotations;

namespace Qplc.Verifier.Statistics;

/// <summary>
/// How often each of many events happened in a sample. A whole result may never come twice, so
/// there are also events for its parts, and for the parities of its qubits in a few bases.
/// </summary>
internal sealed class EventCounts
{
    /// <summary>Parities are taken over each window of up to this many neighbouring qubits.</summary>
    private const int MaxWindow = 3;

    /// <summary>
    /// Each pattern of bases is repeated along the qubits. The mixed ones hold the stabilisers of a
    /// chain's graph state.
    /// </summary>
    private static readonly string[] BasisPatterns = ["Z", "X", "Y", "XZ", "ZX"];

    private static readonly char[] WordSeparators = [.. " ,()[]"];

    private readonly Dictionary<SampledEvent, long> counts = [];

    /// <param name="qubits">The qubits to measure in the state of each result.</param>
    public EventCounts(Report sample, int shots, int[] qubits, Random random)
    {
        Unresolved = CountOf(sample.Unresolved);
        Add(SampledEvent.Aborts, CountOf(sample.Abort));
        Add(SampledEvent.Diverges, CountOf(sample.Diverge));
        Add(SampledEvent.Halts, CountOf(sample.Halt));
        foreach (var outcome in sample.Outcomes)
        {
            AddClassicalEvents(outcome);
            if (qubits.Length > 0)
                AddQuantumEvents(outcome, qubits, random);
        }

        long CountOf(double frequency) => (long)Math.Round(frequency * shots);
    }

    /// <summary>The number of runs that were not followed to their end.</summary>
    public long Unresolved { get; }

    public IReadOnlyDictionary<SampledEvent, long> Counts => counts;

    private void Add(SampledEvent happened, long count) =>
        counts[happened] = counts.GetValueOrDefault(happened) + count;

    /// <summary>The words of a value are its constructors and numbers, as it is printed.</summary>
    private void AddClassicalEvents(Outcome outcome)
    {
        var count = outcome.Count!.Value;
        Add(SampledEvent.ResultIs(outcome.Key), count);

        var previousWord = "";
        var hasOddTrues = false;
        foreach (var (name, text) in outcome.Values)
        {
            Add(SampledEvent.VariableIs(name, text), count);
            var words = text.Split(WordSeparators, StringSplitOptions.RemoveEmptyEntries);
            foreach (var (index, word) in words.Index())
            {
                Add(SampledEvent.WordIs(name, index + 1, word), count);
                if (word == previousWord)
                    Add(SampledEvent.WordRepeats(name, index + 1), count);
                previousWord = word;
                hasOddTrues ^= word == "tt";
            }
        }

        if (hasOddTrues)
            Add(SampledEvent.OddNumberOfTrues, count);
    }

    /// <summary>Each shot is measured in one pattern of bases, drawn uniformly.</summary>
    private void AddQuantumEvents(Outcome outcome, int[] qubits, Random random)
    {
        var unassigned = new Shots(outcome.Count!.Value, BasisPatterns.Length, random);
        foreach (var bases in BasisPatterns)
        {
            var shots = unassigned.Take(1);
            if (shots <= 0)
                continue;

            var state = outcome.State!.Clone().Sampled(shots, random);
            RotateToZ(state, qubits, bases);
            foreach (var (bits, rest) in state.Measure(qubits))
            {
                var count = rest.Shots!.Take(rest.Probability);
                AddParities(outcome.Key, bases, bits, count);
            }
        }
    }

    private static void RotateToZ(QuantumState state, int[] qubits, string bases)
    {
        foreach (var (index, qubit) in qubits.Index())
        {
            var basis = bases[index % bases.Length];
            if (basis == 'X')
                state.Apply(XToZ, [qubit], []);
            else if (basis == 'Y')
                state.Apply(YToZ, [qubit], []);
        }
    }

    private void AddParities(string result, string bases, bool[] bits, long count)
    {
        for (var first = 0; first < bits.Length; first++)
        {
            var maxLength = Math.Min(MaxWindow, bits.Length - first);
            var isWindowOdd = false;
            for (var length = 1; length <= maxLength; length++)
            {
                isWindowOdd ^= bits[first + length - 1];
                Add(SampledEvent.WindowParity(bases, first, length, isWindowOdd), count);
            }
        }

        var isOdd = bits.Count(bit => bit) % 2 == 1;
        Add(SampledEvent.TotalParity(bases, isOdd), count);
        Add(SampledEvent.ResultWithParity(result, bases, isOdd), count);
    }
}
