using Qplc.Language.Core;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>
/// The entry to the binder, which resolves names, checks types and moves, and desugars to the core,
/// all in one pass. It binds the declarations of every file first, and then the main file's inputs
/// and statements.
/// </summary>
internal static class ProgramBinder
{
    /// <summary>The result means nothing if an error has been reported.</summary>
    /// <param name="overrides">Values for inputs, as source text by name.</param>
    public static CoreProgram Bind(
        SourceText source,
        IReadOnlyDictionary<string, string> overrides,
        Globals globals
    )
    {
        ModuleBinder modules = new(globals);
        var items = modules.BindFile(source);

        BodyContext main = new(globals, typeParameters: [], modules.VisibleProcedures());
        InputBinder inputs = new(main, overrides);
        BindMain(items, new StatementBinder(main), inputs);
        var mainTerm = main.Finish();

        var procedures = globals.Procedures.ByName;
        if (!globals.Reporter.HasErrors)
            PolymorphicRecursion.Check(procedures, globals.Reporter);

        var sortedProcedures = procedures.ToImmutableSortedDictionary(StringComparer.Ordinal);
        return new(source, sortedProcedures, mainTerm, inputs.Inputs, ResultsOf(main));
    }

    private static void BindMain(ImmutableArray<Item> items, StatementBinder statements, InputBinder inputs)
    {
        foreach (var item in items.Where(item => item is not Declaration))
        {
            if (!statements.CheckReachable(item))
                return;

            if (item is InputItem input)
                inputs.Bind(input);
            else
                statements.Bind(item);
        }
    }

    private static ImmutableArray<TypedVariable> ResultsOf(BodyContext main)
    {
        if (main.Terms.HasAborted)
            return [];

        var results =
            from local in main.Scope.Live
            select new TypedVariable(new Variable(local.Name), main.Inference.Resolve(local.Type));
        return [.. results];
    }
}
