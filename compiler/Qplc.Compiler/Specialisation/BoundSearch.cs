using Qplc.Compiler.Options;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler.Specialisation;

internal static class BoundSearch
{
    /// <summary>
    /// Specialises a program. If a layout is too large, the refusal names a bound at which this has been tried and is not.
    /// </summary>
    public static Circuit Specialise(
        CoreProgram program,
        Dictionary<string, Plan> plans,
        PipelineOptions options,
        NameSupply names
    )
    {
        try
        {
            return new Specialiser(program, plans, options, names).Run();
        }
        catch (LayoutTooLargeException layout)
        {
            var fitting = Candidates((int)Math.Min(options.Bound, layout.Size) - 1)
                .Cast<int?>()
                .FirstOrDefault(bound => Fits(bound!.Value));
            throw Reports.TooLarge(layout, options, fitting);
        }

        bool Fits(int bound)
        {
            try
            {
                new Specialiser(
                    program,
                    plans,
                    options with
                    {
                        Bound = bound,
                        MaxSteps = options.MaxSteps / 8,
                    },
                    new()
                ).Run();
                return true;
            }
            catch (Exception failure) when (failure is LayoutTooLargeException or DiagnosticException)
            {
                return false;
            }
        }
    }

    private static IEnumerable<int> Candidates(int largest)
    {
        for (var bound = largest; bound >= 0; bound = bound > 16 ? bound / 2 : bound - 1)
            yield return bound;
    }
}
