using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Fuzz.Generation;

namespace Qplc.Fuzz;

/// <summary>The fuzzer's flags and its report. It exits with 1 after a failure, and with 3 if some trials only reached a limit.</summary>
internal sealed class FuzzCommand : RootCommand
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(20);

    private readonly Option<int> count = Flag("--count", "How many programs to generate.", 20_000);
    private readonly Option<long> seed = Flag("--seed", "The seed of the first program.", 1L);
    private readonly Option<string[]> targets = Flag<string[]>(
        "--targets",
        "The targets.",
        [.. Target.All.Select(target => target.Name)]
    );
    private readonly Option<OptimisationLevel[]> levels = Flag(
        "--levels",
        "The levels to draw from.",
        Enum.GetValues<OptimisationLevel>()
    );
    private readonly Option<bool> everyLevel = Flag(
        "--every-level",
        "Compile each program at each of the levels.",
        false
    );
    private readonly Option<int> threads = Flag(
        "--threads",
        "How many programs to run at once.",
        Environment.ProcessorCount
    );
    private readonly Option<int> qdk = Flag("--qdk", "How many compiled files to send through the QDK.", 200);
    private readonly Option<int> shrink = Flag(
        "--shrink",
        "How many kinds of problem to shrink before saving.",
        10
    );
    private readonly Option<string> output = Flag(
        "--output",
        "Where to save the programs that do not pass.",
        "artifacts/fuzz"
    );
    private readonly Option<bool> show = Flag("--show", "Print the programs instead.", false);

    public FuzzCommand()
        : base("Compiles generated programs and verifies the output. Run it in the repository's root.")
    {
        targets.AcceptOnlyFromAmong([.. Target.All.Select(target => target.Name)]);
        foreach (
            var option in new Option[]
            {
                count,
                seed,
                targets,
                levels,
                everyLevel,
                threads,
                qdk,
                shrink,
                output,
                show,
            }
        )
            Options.Add(option);
        SetAction(flags => flags.GetValue(show) ? Show(flags) : Run(flags));
    }

    public static int Main(string[] arguments) => new FuzzCommand().Parse(arguments).Invoke();

    private static Option<T> Flag<T>(string name, string description, T standard) =>
        new(name)
        {
            Description = description,
            DefaultValueFactory = _ => standard,
            AllowMultipleArgumentsPerToken = standard is Array,
        };

    private static void PrintTally(Campaign campaign)
    {
        var endings = Enum.GetValues<Ending>();
        Console.WriteLine($"{"", -10}{string.Concat(endings.Select(ending => $"{ending, 14}"))}");
        foreach (
            var trial in campaign.Tally.Keys.Select(key => key.Trial).Distinct().Order(StringComparer.Ordinal)
        )
        {
            var counts = endings.Select(ending => $"{campaign.Tally.GetValueOrDefault((trial, ending)), 14}");
            Console.WriteLine($"{trial, -10}{string.Concat(counts)}");
        }
    }

    private static void PrintProgress(Campaign campaign)
    {
        var slow = campaign
            .Running.Where(each => DateTime.UtcNow - each.Value > ProgressInterval)
            .Select(each => $"; seed {each.Key} is slow");
        Console.Error.WriteLine(
            $"{campaign.Tally.Values.Sum()} trials, {campaign.Problems.Count} kinds of problem{string.Concat(slow)}"
        );
    }

    private static void Save(int number, Case found, int times, string folder)
    {
        var path = Path.Combine(folder, $"{found.Seed}-{found.Trial.Name}-{number}.qpl");
        Directory.CreateDirectory(folder);
        var message = string.Concat(found.Finding.Message.Split('\n').Take(8).Select(line => $"// {line}\n"));
        File.WriteAllText(path, $"// args: {found.Trial.Flags}\n{message}{found.Program.Text}");
        Console.WriteLine(
            $"\n{times} x {found.Finding.Kind}\n  qplc {found.Trial.Verb} {path} {found.Trial.Flags}"
        );
    }

    private static List<Case> FailuresOnQdk(List<Case> sample)
    {
        if (sample.Count == 0)
            return [];
        using QdkSample toolchain = new(Path.Combine("tests", "Qplc.Fuzz", "qdk-bridge.mjs"));
        List<Case> failures = [];
        foreach (var each in sample)
        {
            if (toolchain.Check(each) is { } fault)
                failures.Add(each with { Finding = new(Ending.Failed, fault) });
        }

        Console.WriteLine($"\nThe QDK agrees on {sample.Count - failures.Count} of {sample.Count} files.");
        return failures;
    }

    private int Show(ParseResult flags)
    {
        for (var each = flags.GetValue(seed); each < flags.GetValue(seed) + flags.GetValue(count); each++)
            Console.WriteLine($"// seed {each}\n{GeneratedProgram.FromSeed((ulong)each)}");
        return 0;
    }

    private int Run(ParseResult flags)
    {
        Campaign campaign = new()
        {
            Targets = [.. Target.All.Where(target => flags.GetRequiredValue(targets).Contains(target.Name))],
            Levels = flags.GetRequiredValue(levels),
            AtEveryLevel = flags.GetValue(everyLevel),
            Threads = flags.GetValue(threads),
        };
        var (clock, folder, sampleSize) = (
            Stopwatch.StartNew(),
            flags.GetRequiredValue(output),
            flags.GetValue(qdk)
        );
        ConcurrentQueue<Case> sample = [];
        using (new Timer(_ => PrintProgress(campaign), null, ProgressInterval, ProgressInterval))
        {
            campaign.Run(flags.GetValue(seed), flags.GetValue(count), done =>
            {
                if (sample.Count < sampleSize && QdkSample.Suits(done))
                    sample.Enqueue(done);
            });
        }

        Console.WriteLine(
            $"{flags.GetValue(count)} programs from seed {flags.GetValue(seed)} in {clock.Elapsed.TotalSeconds:F0} s"
        );
        PrintTally(campaign);
        var problems = campaign
            .Problems.Values.OrderByDescending(each => (each.Shortest.Finding.Ending, each.Count))
            .ToList();
        foreach (var (rank, (times, shortest)) in problems.Index())
            Save(rank, rank < flags.GetValue(shrink) ? Campaign.Shrink(shortest) : shortest, times, folder);

        var rejected = FailuresOnQdk([.. sample.Take(sampleSize)]);
        foreach (var (rank, kind) in rejected.GroupBy(each => each.Finding.Kind).Index())
            Save(problems.Count + rank, kind.MinBy(each => each.Program.Text.Length)!, kind.Count(), folder);
        var hasFailed =
            rejected.Count > 0 || problems.Exists(each => each.Shortest.Finding.Ending == Ending.Failed);
        return hasFailed ? 1
            : problems.Count > 0 ? 3
            : 0;
    }
}
