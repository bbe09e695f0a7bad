using Qplc.Language.Binding;
using Qplc.Language.Text;

namespace Qplc.Language.Standard;

/// <summary>The procedures of <c>import std</c>, which are written in QPL and embedded in this assembly.</summary>
internal static class StandardLibrary
{
    public static SourceText Source { get; } = Load();

    /// <summary>It is bound with tables of its own, so that no type, gate or constructor of the program changes its meaning.</summary>
    public static ImmutableDictionary<string, Signature> Import(Declarations program)
    {
        Declarations own = new(program.Reporter, probe: null, library: "std");
        ModuleBinder binder = new(own);
        binder.Read(Source);
        program.Procedures.Include(own.Procedures);
        return binder.Visible;
    }

    /// <summary>The advice for a call of one of its procedures where it is not imported.</summary>
    public static string? Offering(string name) =>
        Source.Text.Contains($"\nproc {name} ", StringComparison.Ordinal)
        || Source.Text.Contains($"\nproc {name}<", StringComparison.Ordinal)
            ? $"'{name}' is in the standard library: add 'import std;'"
            : null;

    private static SourceText Load()
    {
        using var stream = typeof(StandardLibrary).Assembly.GetManifestResourceStream("std.qpl")!;
        return SourceFile.Read("<std>", stream, ReadingLimits.Default);
    }
}
