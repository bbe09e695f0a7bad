using Qplc.Language.Layouts;

namespace Qplc.Verifier.Matching;

/// <summary>
/// Makes two layouts comparable. A channel does not depend on the order of its inputs, or on what
/// its inputs and results are called, so one layout takes those from the other, its model.
/// </summary>
internal static class LayoutAlignment
{
    /// <summary>Items of the same name go together, and the others are paired in order.</summary>
    public static (ProgramLayout Layout, List<string> Renames) Align(ProgramLayout own, ProgramLayout model)
    {
        var inputNames = Pair(own.Inputs.Select(InputName), model.Inputs.Select(InputName));
        var outputNames = Pair(own.Outputs.Select(OutputName), model.Outputs.Select(OutputName));
        var inputs = own.Inputs.Select(input => input with { Name = inputNames[input.Name] });
        var outputs = own.Outputs.Select(output => output with { Name = outputNames[output.Name] });
        var renamed = own with
        {
            Inputs = [.. inputs],
            Outputs = [.. outputs.OrderBy(OutputName, StringComparer.Ordinal)],
        };

        var renames = inputNames
            .Concat(outputNames)
            .Where(pair => pair.Key != pair.Value)
            .Select(pair => $"'{pair.Key}' as '{pair.Value}'");
        var ordered = OrderInputs(renamed, [.. model.Inputs.Select(InputName)]);
        return (ordered, [.. renames.Distinct()]);
    }

    public static ProgramLayout OrderInputs(ProgramLayout layout, List<string> names) =>
        layout with
        {
            Inputs = [.. layout.Inputs.OrderBy(input => names.IndexOf(input.Name))],
        };

    private static string InputName(InputLayout input) => input.Name;

    private static string OutputName(OutputLayout output) => output.Name;

    /// <summary>The model's name for each name. Lists of unequal length keep their own.</summary>
    private static Dictionary<string, string> Pair(
        IEnumerable<string> ownNames,
        IEnumerable<string> modelNames
    )
    {
        var own = ownNames.Distinct().ToList();
        var model = modelNames.Distinct().ToList();
        var names = own.ToDictionary(name => name);
        if (own.Count != model.Count)
            return names;

        foreach (var (name, modelName) in own.Except(model).Zip(model.Except(own)))
            names[name] = modelName;
        return names;
    }
}
