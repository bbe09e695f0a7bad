namespace Qplc.Fuzz;

/// <summary>Prints how a campaign is going, and saves the programs that did not pass.</summary>
internal sealed class CampaignReport(Campaign campaign, string folder)
{
    public static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(20);

    private const int NameWidth = 10;
    private const int CountWidth = 14;
    private const int MaxMessageLines = 8;

    private int savedCount;

    public void PrintProgress()
    {
        var line = $"{campaign.Tally.Values.Sum()} trials, {campaign.Problems.Count} kinds of problem";
        foreach (var (seed, start) in campaign.Running)
        {
            if (DateTime.UtcNow - start > ProgressInterval)
                line += $"; seed {seed} is slow";
        }

        Console.Error.WriteLine(line);
    }

    /// <summary>Prints a table with a row for each trial, and a column for each ending.</summary>
    public void PrintTally()
    {
        var endings = Enum.GetValues<Ending>();
        PrintRow("", endings);
        var trials = campaign.Tally.Keys.Select(key => key.Trial).Distinct();
        foreach (var trial in trials.Order(StringComparer.Ordinal))
            PrintRow(trial, endings.Select(ending => campaign.Tally.GetValueOrDefault((trial, ending))));
    }

    /// <summary>Writes the program as a regression file, and prints how to run it again.</summary>
    public void Save(Problem problem)
    {
        var (seed, program, trial, finding) = problem.Shortest;
        var path = Path.Combine(folder, $"{seed}-{trial.Name}-{savedCount}.qpl");
        savedCount++;

        var messageLines = finding.Message.Split('\n').Take(MaxMessageLines);
        var comment = string.Concat(messageLines.Select(line => $"// {line}\n"));
        Directory.CreateDirectory(folder);
        File.WriteAllText(path, $"// args: {trial.Flags}\n{comment}{program.Text}");
        Console.WriteLine($"\n{problem.Count} x {finding.Kind}");
        Console.WriteLine($"  qplc {trial.Verb} {path} {trial.Flags}");
    }

    private static void PrintRow<T>(string name, IEnumerable<T> cells)
    {
        var padded = cells.Select(cell => $"{cell}".PadLeft(CountWidth));
        Console.WriteLine(name.PadRight(NameWidth) + string.Concat(padded));
    }
}
