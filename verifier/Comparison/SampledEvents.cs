using System.Numerics;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// How often each of many yes-or-no events happened in a sample. Whole results may never come twice, so there are also events for their
/// parts, and for what their qubits read in a few bases.
/// </summary>
internal sealed class SampledEvents
{
    /// <summary>Each is repeated along the qubits. The mixed ones hold the stabilisers of a chain's graph state.</summary>
    private static readonly string[] Settings = ["Z", "X", "Y", "XZ", "ZX"];

    private static readonly Complex[] FromX =
    [
        Math.Sqrt(0.5),
        Math.Sqrt(0.5),
        Math.Sqrt(0.5),
        -Math.Sqrt(0.5),
    ];
    private static readonly Complex[] FromY =
    [
        Math.Sqrt(0.5),
        new(0, -Math.Sqrt(0.5)),
        Math.Sqrt(0.5),
        new(0, Math.Sqrt(0.5)),
    ];

    private readonly Dictionary<SampledEvent, long> counts = [];

    /// <summary>Reads <paramref name="qubits"/> in each result's state.</summary>
    public SampledEvents(Report sample, int shots, int[] qubits, Random random)
    {
        long CountOf(double frequency) => (long)Math.Round(frequency * shots);
        Unresolved = CountOf(sample.Unresolved);
        Add(new("the run aborts"), CountOf(sample.Abort));
        Add(new("the run never ends"), CountOf(sample.Diverge));
        Add(new("the run halts"), CountOf(sample.Halt));
        foreach (var outcome in sample.Outcomes)
        {
            AddValues(outcome);
            Shots unassigned = new(outcome.Count!.Value, Settings.Length, random);
            foreach (var setting in qubits.Length > 0 ? Settings : [])
            {
                if (unassigned.Take(1) is > 0 and var count)
                    AddReadings(outcome, setting, qubits, outcome.State!.Clone().Sampled(count, random));
            }
        }
    }

    public long Unresolved { get; }

    public IReadOnlyDictionary<SampledEvent, long> Counts => counts;

    private void Add(SampledEvent happened, long count) =>
        counts[happened] = counts.GetValueOrDefault(happened) + count;

    private void AddValues(Outcome outcome)
    {
        var count = outcome.Count!.Value;
        Add(new("the result is {0}", outcome.Key), count);
        var (before, parity) = ("", false);
        foreach (var (name, text) in outcome.Values)
        {
            Add(new("{0} is {1}", name, text), count);
            foreach (
                var (place, word) in text.Split(
                        [' ', ',', '(', ')', '[', ']'],
                        StringSplitOptions.RemoveEmptyEntries
                    )
                    .Index()
            )
            {
                Add(new("word {2} of {0} is {1}", name, word, place + 1), count);
                if (word == before)
                    Add(new("word {2} of {0} is the same as the word before", name, Place: place + 1), count);
                (before, parity) = (word, parity ^ (word == "tt"));
            }
        }

        if (parity)
            Add(new("the result has an odd number of tt"), count);
    }

    private void AddReadings(Outcome outcome, string setting, int[] qubits, QuantumState state)
    {
        foreach (var (place, qubit) in qubits.Index())
        {
            if (setting[place % setting.Length] is not 'Z' and var basis)
                state.Apply(basis == 'X' ? FromX : FromY, [qubit], []);
        }

        foreach (var (bits, after) in state.Measure(qubits))
        {
            var count = after.Shots!.Take(after.Probability);
            for (var first = 0; first < bits.Length; first++)
            {
                var parity = false;
                for (var length = 1; length <= 3 && first + length <= bits.Length; length++)
                {
                    parity ^= bits[first + length - 1];
                    Add(
                        new(
                            "in bases {0}…, the {3} qubits from place {2} have {1} parity",
                            setting,
                            Name(parity),
                            first,
                            length
                        ),
                        count
                    );
                }
            }

            var whole = Name(bits.Count(bit => bit) % 2 == 1);
            Add(new("in bases {0}…, all the qubits have {1} parity", setting, whole), count);
            Add(
                new(
                    "the result is {0}, and {1}",
                    outcome.Key,
                    $"in bases {setting}… all its qubits have {whole} parity"
                ),
                count
            );
        }
    }

    private static string Name(bool parity) => parity ? "odd" : "even";
}

/// <summary>An event is kept as the parts of its description, which is put together only for a witness.</summary>
internal readonly record struct SampledEvent(
    string Format,
    string Subject = "",
    string Value = "",
    int Place = 0,
    int Length = 0
)
{
    public override string ToString() => string.Format(null, Format, Subject, Value, Place, Length);
}
