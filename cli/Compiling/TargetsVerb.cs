using System.CommandLine;
using System.Text.Json.Nodes;
using Qplc.Compiler.Targets;

namespace Qplc.Cli.Compiling;

internal sealed class TargetsVerb() : Verb("targets", "List the targets, and what each accepts.")
{
    private static readonly (string Field, string Heading, Func<Target, bool> Has)[] Capabilities =
    [
        ("loops", "loops", target => target.HasLoops),
        ("endlessLoops", "while (true)", target => target.HasLoops && target.HasEndlessLoops),
        ("nesting", "nested branches", target => target.HasNesting),
        ("routines", "def", target => target.HasRoutines),
        ("assignment", "assignment", target => target.HasAssignment),
        ("assignsResult", "assigns result", target => target.AssignsResult),
    ];

    public override IEnumerable<Symbol> Symbols(Flags flags) => [];

    public override int Run(Invocation call)
    {
        string[] headings = ["target", .. Capabilities.Select(each => each.Heading), "broadcasts", "for"];
        call.Output.Write(
            call.WantsJson
                ? new JsonArray([.. Target.All.Select(Fields)]).ToJsonString() + "\n"
                : Table.Of([headings, .. Target.All.Select(Cells)])
        );
        return ExitStatus.Success;
    }

    private static string[] Cells(Target target) =>
        [
            target.Name,
            .. Capabilities.Select(each => each.Has(target) ? "yes" : "no"),
            $"{target.MaxBroadcasts?.ToString(provider: null) ?? "any"}",
            target.Consumer,
        ];

    private static JsonObject Fields(Target target) =>
        new([
            new("name", target.Name),
            .. Capabilities.Select(each => KeyValuePair.Create(each.Field, (JsonNode?)each.Has(target))),
            new("broadcasts", target.MaxBroadcasts),
            new("for", target.Consumer),
        ]);
}
