using System.Collections.Concurrent;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Fuzz.Generation;

namespace Qplc.Fuzz;

/// <summary>
/// Puts the programs of a range of seeds through their trials. A seed fixes the program, and also
/// the flags with which it is compiled for each target.
/// </summary>
internal sealed class Campaign
{
    private const int MeasuredPercent = 30;

    /// <summary>A bound is drawn from these, so the repeated ones are more likely.</summary>
    private static readonly int[] Bounds = [0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4];

    public IReadOnlyList<Target> Targets { get; init; } = Target.All;

    public IReadOnlyList<OptimisationLevel> Levels { get; init; } = Enum.GetValues<OptimisationLevel>();

    /// <summary>Whether a program is compiled at every level, and not at just one of them.</summary>
    public bool AtEveryLevel { get; init; }

    /// <summary>Whether a program only goes through the heap machine, which is one of its usual trials.</summary>
    public bool IsHeapOnly { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How many trials of each name had each ending.</summary>
    public ConcurrentDictionary<(string Trial, Ending Ending), int> Tally { get; } = [];

    /// <summary>The cases that did not pass, by the kind of their finding.</summary>
    public ConcurrentDictionary<string, Problem> Problems { get; } = [];

    /// <summary>The seeds that are running, and when each began.</summary>
    public ConcurrentDictionary<long, DateTime> Running { get; } = [];

    /// <param name="observe">Is given each case as it ends, on any thread.</param>
    public void Run(long firstSeed, int count, Action<Case>? observe = null)
    {
        // Seeds are handed out one at a time, because a few take far longer than the rest.
        var seeds = Enumerable.Range(0, count).Select(offset => firstSeed + offset);
        var queue = Partitioner.Create(seeds, EnumerablePartitionerOptions.NoBuffering);
        ParallelOptions options = new() { MaxDegreeOfParallelism = Threads };
        Parallel.ForEach(queue, options, seed => RunSeed(seed, observe));
    }

    private void RunSeed(long seed, Action<Case>? observe)
    {
        Running[seed] = DateTime.UtcNow;
        var program = GeneratedProgram.FromSeed((ulong)seed);
        foreach (var trial in TrialsOf(seed))
        {
            Case finished = new(seed, program, trial, trial.Run(program));
            Record(finished);
            observe?.Invoke(finished);
        }

        Running.TryRemove(seed, out _);
    }

    /// <summary>Few random programs are large enough for the heap machine, so one trial forces it.</summary>
    private List<Trial> TrialsOf(long seed)
    {
        var compileTrials = Targets.SelectMany(target => TrialsOn(target, seed)).ToList();
        var onArrays = compileTrials.Where(trial => trial.Target.HasArrays).Take(1);
        var heapTrials = onArrays.Select(trial => trial with { Name = "heap", Heap = HeapUse.Always });
        if (IsHeapOnly)
            return [.. heapTrials];

        Trial[] others = [new DenotationTrial(), ExcessTrialOf(seed), MethodTrialOf(seed)];
        return [.. compileTrials, .. heapTrials, .. others];
    }

    private IEnumerable<CompileTrial> TrialsOn(Target target, long seed)
    {
        // Each target has its own choices, which do not depend on what other targets are run.
        var stream = seed * Target.All.Length + Target.All.IndexOf(target) + 1;
        Choices choices = new((uint)stream);
        var bound = choices.Among(Bounds);
        var measure = choices.Chance(MeasuredPercent);
        var levels = Levels;
        if (!AtEveryLevel)
            levels = [choices.Among(Levels)];
        return levels.Select(level => new CompileTrial(target, level, bound, measure));
    }

    /// <summary>Noisy runs are costly, so the targets take turns.</summary>
    private ExcessTrial ExcessTrialOf(long seed)
    {
        var (round, turn) = Math.DivRem(seed, Targets.Count);
        return new(Targets[(int)turn], Measure: long.IsEvenInteger(round));
    }

    private MethodTrial MethodTrialOf(long seed)
    {
        var (round, turn) = Math.DivRem(seed, Targets.Count);
        return new(Targets[(int)turn], Levels[(int)(round % Levels.Count)], (int)seed);
    }

    private void Record(Case finished)
    {
        var finding = finished.Finding;
        var cell = (finished.Trial.Name, finding.Ending);
        Tally.AddOrUpdate(cell, 1, (_, count) => count + 1);
        if (finding.Passed)
            return;

        Problem first = new(Count: 1, finished);
        Problems.AddOrUpdate(finding.Kind, first, (_, known) => known.Including(finished));
    }
}
