using Qplc.Compiler.Monomorphisation;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Printing;
using Qplc.Semantics.Tests.Theorems;

namespace Qplc.Semantics.Tests.Sugar;

/// <summary>Compares programs by their denotations.</summary>
internal static class Programs
{
    public static CoreProgram Elaborate(string text, bool isStrict = false) =>
        Frontend.Elaborate(new("test.qpl", text), isStrict: isStrict);

    /// <summary>The program that <c>--emit core</c> prints, read back under the strict rules.</summary>
    public static CoreProgram Reprinted(CoreProgram program) =>
        Elaborate(CorePrinter.Print(Monomorphiser.Run(program)), isStrict: true);

    public static void AssertSame(CoreProgram expected, CoreProgram actual)
    {
        Assert.Equal(NamesOf(expected), NamesOf(actual));
        Meanings.AssertSame(expected.Meaning(), actual.Meaning());
    }

    /// <summary>The expansion must pass the strict rules. The sugar's printed core must mean the same too.</summary>
    public static void AssertExpandsTo(string sugar, string expansion)
    {
        var failure = Record.Exception(() =>
        {
            var expected = Elaborate(expansion, isStrict: true);
            var actual = Elaborate(sugar);
            AssertSame(expected, actual);
            AssertSame(expected, Reprinted(actual));
        });
        Assert.True(failure is null, $"{sugar}\n{failure}");
    }

    private static List<string> NamesOf(CoreProgram program) =>
        [.. program.Results.Select(result => result.Variable.Name)];
}
