using System.CommandLine;
using System.Text.Json.Nodes;
using Qplc.Compiler.Targets;

namespace Qplc.Cli.Compiling;

internal sealed class EstimateVerb()
    : Verb("estimate", "Count qubits, gates and depth, and give the probability of overflow.")
{
    private readonly Option<string> targets = new("--targets")
    {
        Description = "Compare these targets, as in qdk,ibm, or all.",
    };
    private readonly Option<string> bounds = new("--bounds")
    {
        Description = "Compare these bounds, as in 2,4,8.",
    };

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, targets, bounds];

    public override int Run(Invocation call)
    {
        var options = call.PipelineOptions();
        var chosenTargets = call.Value(targets) switch
        {
            null => [options.Target],
            "all" => Target.All,
            var listed =>
            [
                .. listed.Split(',', StringSplitOptions.TrimEntries).Select(Translation.TargetNamed),
            ],
        };
        int?[] chosenBounds = call.Value(bounds) is { } given ? [.. given.Split(',').Select(Bound)] : [null];
        var program = call.Load();
        var columns = (
            from target in chosenTargets
            from bound in chosenBounds
            let compiled = bound is null
                ? call.Compile(program, options with { Target = target })
                : Compiler.Pipeline.Compile(program, options with { Target = target, Bound = bound.Value })
            select new Column(
                target.Name,
                compiled.Circuit.Circuit.Layout.Bound ?? bound ?? options.Bound,
                Estimate.Of(compiled, options.MaxSteps)
            )
        ).ToList();

        var isTable = (call.Value(targets) ?? call.Value(bounds)) is not null;
        JsonNode Json() => isTable ? new JsonArray([.. columns.Select(Fields)]) : Fields(columns[0]);
        call.Output.Write(call.WantsJson ? Json().ToJsonString() + "\n" : Text(columns));
        return ExitStatus.Success;
    }

    private static int? Bound(string text) =>
        int.TryParse(text, out var bound) && bound >= 0
            ? bound
            : throw new UsageException($"--bounds takes whole numbers, not '{text}'");

    private static JsonObject Fields(Column column) =>
        new(
            column
                .Estimate.Figures()
                .Select(figure => KeyValuePair.Create(figure.Field, (JsonNode?)figure.Value))
        )
        {
            ["target"] = column.Target,
            ["bound"] = column.Bound,
        };

    private static string Text(List<Column> columns)
    {
        static string Number(double? value) =>
            value is null ? "unknown"
            : double.IsInteger(value.Value) ? $"{value:F0}"
            : $"{value:G6}";
        return Table.Of([
            ["target", .. columns.Select(column => column.Target)],
            ["bound", .. columns.Select(column => $"{column.Bound}")],
            .. columns[0]
                .Estimate.Figures()
                .Select(
                    string[] (figure, i) =>
                        [
                            figure.Heading,
                            .. columns.Select(column => Number(column.Estimate.Figures().ElementAt(i).Value)),
                        ]
                ),
        ]);
    }

    private sealed record Column(string Target, int Bound, Estimate Estimate);
}
