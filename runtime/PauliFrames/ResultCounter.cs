using System.Runtime.InteropServices;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.PauliFrames.Batches;
using Qplc.Runtime.PauliFrames.Traces;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.PauliFrames;

/// <summary>Counts the shots with each result. It decodes each pattern of bits only once on a path.</summary>
internal sealed class ResultCounter : IShotSink
{
    /// <summary>About what a result takes beside its text.</summary>
    private const int BytesPerResult = 300;

    /// <summary>Past this many paths the patterns are forgotten, since each shot may take its own.</summary>
    private const int MaxRememberedPaths = 4096;

    private readonly ShotRecords records = new();
    private readonly Dictionary<TraceResult, Dictionary<ulong[], Tally>> patterns = [];
    private readonly Dictionary<string, Tally> outcomes = [];
    private readonly Dictionary<RunEnding, Tally> endings = [];
    private long unresolved;
    private Diagnostic? fault;

    public static Report Sample(FrameSampler sampler, Sampling sampling)
    {
        ResultCounter counter = new();
        sampler.Draw(sampling.Shots, sampling.Seed, counter);
        return counter.ToReport(sampling.Shots);
    }

    public void Take(Trace trace, ShotBatch shots)
    {
        if (trace.Result is not { } result)
        {
            unresolved += shots.Count;
            fault ??= trace.Fault;
            return;
        }

        var tallies = PatternsOf(result).GetAlternateLookup<ReadOnlySpan<ulong>>();
        records.Read(shots, result.Bits);
        foreach (var lane in shots.LanesWhere(Signal.True))
        {
            ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(tallies, records[lane], out _);
            tally ??= Decode(result, lane);
            tally.Count++;
        }
    }

    public void EndBatch(int count) => WorkScope.Current.CheckMemory(outcomes.Count);

    private Dictionary<ulong[], Tally> PatternsOf(TraceResult result)
    {
        if (patterns.TryGetValue(result, out var known))
            return known;
        if (patterns.Count == MaxRememberedPaths)
            patterns.Clear();

        patterns[result] = new(new RecordComparer());
        return patterns[result];
    }

    private Tally Decode(TraceResult result, int lane)
    {
        var (ending, values, _) = result.Decode(index => ShotRecords.BitOf(records[lane], index));
        if (ending != RunEnding.Halt)
            return TallyOf(ending);

        Outcome outcome = new(values, Probability: 0);
        Tally fresh = new(outcome);
        if (!outcomes.TryAdd(outcome.Key, fresh))
            return outcomes[outcome.Key];

        WorkScope.Charge(outcome.Key, BytesPerResult + outcome.TextBytes);
        return fresh;
    }

    private Tally TallyOf(RunEnding ending)
    {
        endings.TryAdd(ending, new(outcome: null));
        return endings[ending];
    }

    private Report ToReport(int shots)
    {
        var ranked = Report.Ranked(outcomes.Values.Select(Counted));
        return new(ranked, FrequencyOf(RunEnding.Abort), Diverge: 0, (double)unresolved / shots)
        {
            Overflow = FrequencyOf(RunEnding.Overflow),
            Invalid = FrequencyOf(RunEnding.Invalid),
            Limit = fault,
            Shots = shots,
        };

        Outcome Counted(Tally tally) =>
            tally.Outcome! with
            {
                Count = tally.Count,
                Probability = (double)tally.Count / shots,
            };

        double FrequencyOf(RunEnding ending) => (double)TallyOf(ending).Count / shots;
    }

    /// <param name="outcome">Null for runs that end with no result.</param>
    private sealed class Tally(Outcome? outcome)
    {
        public Outcome? Outcome => outcome;

        public long Count { get; set; }
    }

    /// <summary>Lets a record be looked up where it lies, and copied only if it is new.</summary>
    private sealed class RecordComparer
        : IEqualityComparer<ulong[]>,
            IAlternateEqualityComparer<ReadOnlySpan<ulong>, ulong[]>
    {
        public bool Equals(ulong[]? first, ulong[]? second) => first.AsSpan().SequenceEqual(second);

        public bool Equals(ReadOnlySpan<ulong> record, ulong[] stored) => record.SequenceEqual(stored);

        public int GetHashCode(ulong[] stored) => GetHashCode(stored.AsSpan());

        public int GetHashCode(ReadOnlySpan<ulong> record)
        {
            HashCode hash = default;
            hash.AddBytes(MemoryMarshal.AsBytes(record));
            return hash.ToHashCode();
        }

        public ulong[] Create(ReadOnlySpan<ulong> record) => [.. record];
    }
}
