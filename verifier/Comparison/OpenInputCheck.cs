using System.Globalization;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Makes a comparison of a program whose <c>Real</c> inputs are open, at several seeded values of
/// them. That is no proof. But the meaning of a circuit is an analytic function of its angles, so
/// two that differ at all differ at almost every value.
/// </summary>
internal static class OpenInputCheck
{
    private const int Seed = 17;

    /// <summary>
    /// Each trial draws every input from one of these. Some are negative and some past 2π, where a
    /// controlled rotation that has been reduced modulo 2π has the wrong sign.
    /// </summary>
    private static readonly (double Min, double Max)[] Ranges =
    [
        (0.1, 0.9),
        (-3.0, -0.1),
        (6.4, 12.4),
        (-12.4, 12.4),
    ];

    /// <param name="compare">Is given a value for each of the names.</param>
    public static Verification Run(
        ImmutableArray<string> names,
        Func<Dictionary<string, double>, Verification> compare
    )
    {
        if (names.IsEmpty)
            return compare([]);

        List<Verification> passes = [];
        DiagnosticException? firstFailure = null;
        foreach (var values in SeededValues(names))
        {
            try
            {
                var result = compare(values);
                if (!result.Passes)
                    return result.WithNote($"this was found with {Describe(values)}");
                passes.Add(result);
            }
            catch (DiagnosticException failure) when (failure.Diagnostic.Code == LanguageErrors.BadAngleCode)
            {
                // The program has no meaning at these values, as with the root of a negative input.
                firstFailure ??= failure;
            }
        }

        if (passes.Count == 0)
            throw firstFailure!;
        return Weakest(passes).WithNote(Note(names, passes.Count));
    }

    /// <summary>The value of each <c>Real</c> input that has one, by its name in a file.</summary>
    public static Dictionary<string, string> InputsOfFile(CoreProgram program)
    {
        var values = program.RealInputValues();
        return values.ToDictionary(
            input => QasmNames.OfInput(input.Key),
            input => RealConstantLayout.Format(input.Value)
        );
    }

    private static IEnumerable<Dictionary<string, double>> SeededValues(ImmutableArray<string> names)
    {
        Random random = new(Seed);
        foreach (var (min, max) in Ranges)
            yield return names.ToDictionary(
                name => name,
                _ => Math.Round(min + (max - min) * random.NextDouble(), 6)
            );
    }

    private static Verification Weakest(List<Verification> passes) =>
        passes.MaxBy(pass => (pass.Verdict == Verdict.Bounded, pass.Overflow, pass.Distance))!;

    private static string Describe(Dictionary<string, double> values) =>
        string.Join(", ", values.Select(entry => $"{entry.Key} = {RealConstantLayout.Format(entry.Value)}"));

    private static string Note(ImmutableArray<string> names, int count)
    {
        var inputs = string.Join(", ", names.Select(name => $"'{name}'"));
        if (names.Length == 1)
            return $"the open input {inputs} was checked at {count} seeded values only";
        return $"the open inputs {inputs} were checked at {count} seeded values only";
    }
}
