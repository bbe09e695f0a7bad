using System.Collections.Concurrent;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Fuzz.Generation;

namespace Qplc.Fuzz;

internal sealed record Case(long Seed, GeneratedProgram Program, Trial Trial, Finding Finding);

/// <summary>Runs the programs of a range of seeds on each target. A seed fixes its program, and its flags on each target.</summary>
internal sealed class Campaign
{
    private static readonly int[] Bounds = [0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4];

    public IReadOnlyList<Target> Targets { get; init; } = Target.All;

    public IReadOnlyList<OptimisationLevel> Levels { get; init; } = Enum.GetValues<OptimisationLevel>();

    /// <summary>Whether each program meets every level on each target, and not only one of them.</summary>
    public bool AtEveryLevel { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public ConcurrentDictionary<(string Trial, Ending Ending), int> Tally { get; } = [];

    /// <summary>For each kind of finding that is no pass: how often it came, and its shortest program.</summary>
    public ConcurrentDictionary<string, (int Count, Case Shortest)> Problems { get; } = [];

    /// <summary>The seeds that are running, and since when.</summary>
    public ConcurrentDictionary<long, DateTime> Running { get; } = [];

    public static Case Shrink(Case found)
    {
        var program = found.Program.Shrink(smaller => found.Trial.Run(smaller).Kind == found.Finding.Kind);
        return found with { Program = program, Finding = found.Trial.Run(program) };
    }

    public void Run(long firstSeed, int count, Action<Case>? observe = null)
    {
        var seeds = Partitioner.Create(
            Enumerable.Range(0, count).Select(i => firstSeed + i),
            EnumerablePartitionerOptions.NoBuffering
        );
        Parallel.ForEach(seeds, new() { MaxDegreeOfParallelism = Threads }, seed =>
        {
            Running[seed] = DateTime.UtcNow;
            var program = GeneratedProgram.FromSeed((ulong)seed);
            foreach (var trial in Trials(seed).Append(new DenotationTrial()))
            {
                Case done = new(seed, program, trial, trial.Run(program));
                Record(done);
                observe?.Invoke(done);
            }

            Running.TryRemove(seed, out _);
        });
    }

    private IEnumerable<Trial> Trials(long seed) =>
        Targets.SelectMany(target =>
        {
            Choices choices = new((uint)((seed * Target.All.Length) + Target.All.IndexOf(target) + 1));
            var (bound, measure) = (choices.Among(Bounds), choices.Chance(30));
            return (AtEveryLevel ? Levels : [choices.Among(Levels)]).Select(level => new CompileTrial(
                target,
                level,
                bound,
                measure
            ));
        });

    private void Record(Case done)
    {
        Tally.AddOrUpdate((done.Trial.Name, done.Finding.Ending), 1, (_, count) => count + 1);
        if (done.Finding.Passed)
            return;
        Problems.AddOrUpdate(done.Finding.Kind, (1, done), (_, known) =>
            (
                known.Count + 1,
                done.Program.Text.Length < known.Shortest.Program.Text.Length ? done : known.Shortest
            )
        );
    }
}
