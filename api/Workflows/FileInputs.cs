using Qplc.Language.Layouts;
using Qplc.Language.Text;

namespace Qplc.Api.Workflows;

/// <summary>
/// A compiled file respells some inputs, as <c>t_</c> for <c>t</c>. A caller may use either the
/// source's names or the file's.
/// </summary>
internal static class FileInputs
{
    /// <summary>The same values, by their names in the file.</summary>
    public static IReadOnlyDictionary<string, string> Of(
        SourceText file,
        IReadOnlyDictionary<string, string> inputs
    )
    {
        // The choice is made for all the names at once, since a source may have both t and t_.
        if (!inputs.Keys.Any(IsOnlyInSource) || !LayoutHeader.IsIn(file))
            return inputs;
        return inputs.ToDictionary(input => Respell(input.Key), input => input.Value);
    }

    private static bool IsOnlyInSource(string name) => Respell(QasmNames.InputNamed(name)) != name;

    private static string Respell(string name)
    {
        if (name.Length == 0)
            return name;
        return QasmNames.OfInput(name);
    }
}
