using System.CommandLine;
using System.Text.Json.Nodes;
using Qplc.Cli.Output;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class EstimateVerb()
    : Verb("estimate", "Say what a device pays: qubits, gates, time, and the chance of success.")
{
    private readonly Option<string> targets = Define.Option<string>(
        "--targets",
        "Compare these targets, as in qdk,ibm, or all."
    );

    private readonly Option<string> bounds = Define.Option<string>(
        "--bounds",
        "Compare these bounds, as in 2,4,8."
    );

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, flags.Noise, flags.Device, targets, bounds];

    public override int Run(Invocation call)
    {
        var chosenTargets = ReadTargets(call);
        var chosenBounds = ReadBounds(call);
        var program = call.ReadProgram();

        List<EstimateColumn> columns = [];
        foreach (var target in chosenTargets)
        {
            foreach (var bound in chosenBounds)
            {
                var result = program.Estimate(call.Options.Read(target.Target, bound));
                columns.Add(new(target.Name, call.Take(result, showsWarnings: false)));
            }
        }

        call.Print(columns, EstimateOutput.AsText, all => AsJson(call, all));
        return ExitStatus.Success;
    }

    private static int? ParseBound(string text)
    {
        if (!int.TryParse(text, out var bound) || bound < 0)
            throw new UsageException($"--bounds takes whole numbers, not '{text}'");
        return bound;
    }

    private IReadOnlyList<QplTargetInfo> ReadTargets(Invocation call)
    {
        if (call.Value(targets) is not { } listed)
            return [QplTargetInfo.Of(call.Options.Read().Target)];
        if (listed == "all")
            return QplTargetInfo.All;

        var names = listed.Split(',', StringSplitOptions.TrimEntries);
        return [.. names.Select(OptionsReader.FindTarget)];
    }

    /// <summary>Null stands for the bound that the other flags give.</summary>
    private int?[] ReadBounds(Invocation call)
    {
        if (call.Value(bounds) is not { } listed)
            return [null];
        return [.. listed.Split(',').Select(ParseBound)];
    }

    private JsonNode AsJson(Invocation call, List<EstimateColumn> columns)
    {
        if (call.Value(targets) is null && call.Value(bounds) is null)
            return EstimateOutput.AsJson(columns[0]);
        return Json.Array(columns, EstimateOutput.AsJson);
    }
}
