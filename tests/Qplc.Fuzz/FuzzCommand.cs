using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Fuzz.Generation;

namespace Qplc.Fuzz;

/// <summary>The fuzzer's command line.</summary>
internal sealed class FuzzCommand : RootCommand
{
    private const int AllPassed = 0;
    private const int SomeFailed = 1;
    private const int SomeReachedALimit = 3;

    private readonly Option<int> count;
    private readonly Option<long> firstSeed;
    private readonly Option<string[]> targets;
    private readonly Option<OptimisationLevel[]> levels;
    private readonly Option<bool> everyLevel;
    private readonly Option<bool> heapOnly;
    private readonly Option<int> threads;
    private readonly Option<int> qdkSampleSize;
    private readonly Option<int> maxShrunk;
    private readonly Option<string> folder;
    private readonly Option<bool> show;

    public FuzzCommand()
        : base("Compiles generated programs and verifies the output. Run it in the repository's root.")
    {
        string[] targetNames = [.. Target.All.Select(target => target.Name)];
        var allLevels = Enum.GetValues<OptimisationLevel>();
        count = AddFlag("--count", "How many programs to generate.", 20_000);
        firstSeed = AddFlag("--seed", "The seed of the first program.", 1L);
        targets = AddFlag("--targets", "The targets.", targetNames).AcceptOnlyFromAmong(targetNames);
        levels = AddFlag("--levels", "The levels to draw from.", allLevels);
        everyLevel = AddFlag("--every-level", "Compile each program at each of the levels.", false);
        heapOnly = AddFlag("--heap-only", "Only compile each program as a heap machine.", false);
        threads = AddFlag("--threads", "How many programs to run at once.", Environment.ProcessorCount);
        qdkSampleSize = AddFlag("--qdk", "How many compiled files to send through the QDK.", 200);
        maxShrunk = AddFlag("--shrink", "How many kinds of problem to shrink before saving.", 10);
        folder = AddFlag("--output", "Where to save the programs that do not pass.", "artifacts/fuzz");
        show = AddFlag("--show", "Print the programs instead.", false);
        SetAction(Execute);
    }

    public static int Main(string[] arguments) => new FuzzCommand().Parse(arguments).Invoke();

    private static List<Problem> FindProblemsOnQdk(List<Case> sample)
    {
        if (sample.Count == 0)
            return [];

        using QdkSample qdk = new(Path.Combine("tests", "Qplc.Fuzz", "qdk-bridge.mjs"));
        List<Case> failures = [];
        foreach (var sampled in sample)
        {
            if (qdk.FindFault(sampled) is { } fault)
                failures.Add(sampled with { Finding = new(Ending.Failed, fault) });
        }

        Console.WriteLine($"\nThe QDK agrees on {sample.Count - failures.Count} of {sample.Count} files.");
        List<Problem> problems = [];
        foreach (var kind in failures.GroupBy(failure => failure.Finding.Kind))
        {
            var shortest = kind.MinBy(failure => failure.Program.Text.Length)!;
            problems.Add(new(kind.Count(), shortest));
        }

        return problems;
    }

    private Option<T> AddFlag<T>(string name, string description, T byDefault)
    {
        Option<T> option = new(name)
        {
            Description = description,
            DefaultValueFactory = _ => byDefault,
            AllowMultipleArgumentsPerToken = byDefault is Array,
        };
        Options.Add(option);
        return option;
    }

    private int Execute(ParseResult flags)
    {
        if (!flags.GetValue(show))
            return Fuzz(flags);

        for (var offset = 0; offset < flags.GetValue(count); offset++)
        {
            var seed = flags.GetValue(firstSeed) + offset;
            Console.WriteLine($"// seed {seed}\n{GeneratedProgram.FromSeed((ulong)seed)}");
        }

        return AllPassed;
    }

    private int Fuzz(ParseResult flags)
    {
        var targetNames = flags.GetRequiredValue(targets);
        Campaign campaign = new()
        {
            Targets = [.. Target.All.Where(target => targetNames.Contains(target.Name))],
            Levels = flags.GetRequiredValue(levels),
            AtEveryLevel = flags.GetValue(everyLevel),
            IsHeapOnly = flags.GetValue(heapOnly),
            Threads = flags.GetValue(threads),
        };
        CampaignReport report = new(campaign, flags.GetRequiredValue(folder));
        var qdkSample = RunAndSample(campaign, report, flags);
        report.PrintTally();

        // Shrinking is slow, so only the worst and most frequent problems get it.
        var problems = campaign.Problems.Values.OrderByDescending(each => (each.Ending, each.Count)).ToList();
        foreach (var (rank, problem) in problems.Index())
        {
            if (rank < flags.GetValue(maxShrunk))
                report.Save(problem with { Shortest = problem.Shortest.Shrink() });
            else
                report.Save(problem);
        }

        var qdkProblems = FindProblemsOnQdk(qdkSample);
        qdkProblems.ForEach(report.Save);
        problems.AddRange(qdkProblems);
        if (problems.Count == 0)
            return AllPassed;
        if (problems.Exists(problem => problem.Ending == Ending.Failed))
            return SomeFailed;
        return SomeReachedALimit;
    }

    /// <summary>Runs the campaign, and returns the first cases that the QDK can run too.</summary>
    private List<Case> RunAndSample(Campaign campaign, CampaignReport report, ParseResult flags)
    {
        var seed = flags.GetValue(firstSeed);
        var programCount = flags.GetValue(count);
        var sampleSize = flags.GetValue(qdkSampleSize);
        ConcurrentQueue<Case> sample = [];
        var clock = Stopwatch.StartNew();
        var interval = CampaignReport.ProgressInterval;
        using (new Timer(_ => report.PrintProgress(), null, interval, interval))
            campaign.Run(seed, programCount, Offer);

        Console.WriteLine($"{programCount} programs from seed {seed} in {clock.Elapsed.TotalSeconds:F0} s");
        return [.. sample.Take(sampleSize)];

        void Offer(Case finished)
        {
            if (sample.Count < sampleSize && QdkSample.CanRun(finished))
                sample.Enqueue(finished);
        }
    }
}
