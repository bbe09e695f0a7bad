using System.CommandLine;
using System.Text.Json.Nodes;
using Qplc.Cli.Output;

namespace Qplc.Cli.Shell;

/// <summary>What a verb is run with: the values of its flags, and where to write.</summary>
internal sealed class Invocation(
    ParseResult given,
    Flags flags,
    OptionsReader options,
    TextWriter output,
    ErrorChannel errors
)
{
    public Flags Flags { get; } = flags;

    public OptionsReader Options { get; } = options;

    public TextWriter Output { get; } = output;

    /// <summary>Every error and warning shown so far.</summary>
    public IReadOnlyList<QplDiagnostic> Reported => errors.Reported;

    public bool WantsJson => Value(Flags.Json);

    /// <summary>Whether a verb that shows results is to draw them. Only a picture can go to <c>-o</c>.</summary>
    public bool WantsHistogram
    {
        get
        {
            if (ChooseFormat(Value(Flags.Format), OutputFormat.Text, OutputFormat.Svg) != OutputFormat.Svg)
            {
                if (Value(Flags.Output) is not null)
                    throw new UsageException("-o writes a histogram: end the file's name with .svg");
                return false;
            }

            if (WantsJson || Value(Flags.EachShot))
                throw new UsageException("a histogram goes with neither --json nor --each-shot");
            return true;
        }
    }

    public T? Value<T>(Option<T> option) => given.GetValue(option);

    public T Value<T>(Argument<T> argument) => given.GetRequiredValue(argument);

    /// <summary>The member of an enumeration that a flag names, or null if the flag is not given.</summary>
    public T? Choice<T>(Option<string> option)
        where T : struct, Enum
    {
        if (Value(option) is not { } name)
            return null;
        return Enum.Parse<T>(name, ignoreCase: true);
    }

    public QplSource Read(string path) => Options.ReadFile(path);

    /// <summary>Reads a program. Without a path, it is the verb's own file.</summary>
    public QplProgram ReadProgram(string? path = null)
    {
        var source = Options.ReadFile(path ?? Value(Flags.File), "it is the program itself");
        var program = QplProgram.FromSource(source);
        if (!File.Exists(Value(Flags.Output)))
            return program;

        foreach (var import in program.ListImports().Partial ?? [])
            Options.RefuseToReplace(import, "the program imports it");
        return program;
    }

    /// <summary>Reads OpenQASM. Without a path, it is the verb's own file.</summary>
    public QasmFile ReadQasm(string? path = null) =>
        QasmFile.FromSource(Options.ReadFile(path ?? Value(Flags.File), "it is the circuit itself"));

    /// <summary>Shows what a result has to say, and gives its value, even one that a limit cut short.</summary>
    /// <param name="showsWarnings">False where the verb's own output says all that the warnings would.</param>
    /// <exception cref="QplException">There is no value.</exception>
    public T Take<T>(QplResult<T> result, bool showsWarnings = true)
        where T : class
    {
        foreach (var remark in result.Remarks)
            errors.Say(remark);

        var shown = result.Diagnostics.Where(each => showsWarnings || each.Severity != QplSeverity.Warning);
        if (result.Partial is null)
            throw new QplException([.. shown]);
        errors.Show(shown);
        return result.Partial;
    }

    /// <summary>Works on each file, also after one has failed, and gives the gravest status.</summary>
    public int ForEach(IEnumerable<string> paths, Func<string, int> work)
    {
        HashSet<int> statuses = [];
        foreach (var path in paths)
        {
            try
            {
                statuses.Add(work(path));
            }
            catch (Exception failure) when (ErrorChannel.IsUsersFault(failure))
            {
                statuses.Add(errors.Report(failure));
            }
        }

        return ExitStatus.Gravest(statuses);
    }

    /// <summary>Prints a value as text, or as JSON if that was asked for.</summary>
    public void Print<T>(T value, Func<T, string> asText, Func<T, JsonNode> asJson)
    {
        if (WantsJson)
            Output.Write(Json.Line(asJson(value)));
        else
            Output.Write(asText(value));
    }

    /// <summary>Prints a distribution or a sample, and gives the exit status.</summary>
    public int Show(Func<QplResult<QplDistribution>> find)
    {
        // Flags that contradict each other are refused before the work is done.
        var draws = WantsHistogram;
        var result = find();
        var distribution = Take(result);
        if (draws)
            Deliver(distribution.Draw());
        else if (WantsJson)
            ShowAsJson(distribution);
        else if (!Value(Flags.EachShot))
            DistributionText.Write(Output, distribution);
        else if (distribution.ListShots() is { } shots)
            Output.Write(ShotsOutput.AsText(shots, distribution));
        else
            throw new UsageException("--each-shot needs shots, and these results are only probabilities");
        return ExitStatus.Of(result.Diagnostics);
    }

    /// <summary>Reads the options of a verb that samples only when it is asked to.</summary>
    public QplOptions ReadSamplingOptions()
    {
        var sampling = Options.Read();
        if (Value(Flags.EachShot) && sampling.Shots is null)
            throw new UsageException("--each-shot needs --shots");
        return sampling;
    }

    /// <summary>Prints a verdict, and gives the exit status.</summary>
    public int Show(QplResult<QplVerification> result)
    {
        var verification = Take(result, showsWarnings: false);
        Print(verification, VerdictOutput.AsText, VerdictOutput.AsJson);
        return ExitStatus.Of(verification);
    }

    /// <summary>The format to write: the one that a flag asks for, or that <c>-o</c> implies.</summary>
    /// <param name="offered">What the verb can write, with its default first.</param>
    public string ChooseFormat(string? asked, params string[] offered) =>
        OutputFormat.Choose(Value(Flags.Output), asked, offered);

    /// <summary>Writes to the file of <c>-o</c>, or else to standard output.</summary>
    public void Deliver(string text) => Deliver(writer => writer.Write(text));

    /// <summary>The same, for text that is written in pieces.</summary>
    public void Deliver(Action<TextWriter> write)
    {
        if (Value(Flags.Output) is { } path and not Files.StandardStream)
            Files.WriteText(path, write);
        else
            write(Output);
    }

    private void ShowAsJson(QplDistribution distribution)
    {
        var totals = DistributionJson.Totals(distribution);
        if (Value(Flags.EachShot))
            totals = ShotsOutput.AddTo(totals, distribution);
        DistributionJson.Write(Output, distribution, totals);
    }
}
