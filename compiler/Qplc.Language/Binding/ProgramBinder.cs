using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lowering;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>
/// The entry to the binder, which resolves names, checks types and moves, and desugars, all in one
/// pass. It binds the declarations of every file first, and then the main file's inputs and
/// statements. The <see cref="Linker"/> then takes the result the rest of the way to the core.
/// </summary>
internal static class ProgramBinder
{
    /// <summary>The result is null, or means nothing, if an error has been reported.</summary>
    /// <param name="overrides">Values for inputs, as source text by name.</param>
    public static CoreProgram? Bind(
        SourceText source,
        IReadOnlyDictionary<string, string> overrides,
        Globals globals
    )
    {
        ModuleBinder modules = new(globals);
        var items = modules.BindFile(source);

        BodyContext main = new(globals, procedure: null, modules.VisibleProcedures());
        InputBinder inputs = new(main, overrides);
        var liveAtEnd = BindMain(items.RemoveAll(item => item is Declaration), main, inputs);
        var bound = main.Finish(main.Terms.ToTerm());
        if (globals.Reporter.HasErrors)
            return null;

        var results = liveAtEnd
            .OrderBy(local => local.Name, StringComparer.Ordinal)
            .Select(local => new TypedVariable(local.Variable, main.Inference.Resolve(local.Type)))
            .ToImmutableArray();
        Linker linker = new(globals.Procedures.ByName, globals.Reporter);
        var mainTerm = linker.LinkProgram(bound, results.Select(result => result.Variable));
        if (!globals.Reporter.HasErrors)
            PolymorphicRecursion.Check(linker.Procedures, globals.Reporter);

        var sortedProcedures = linker.Procedures.ToImmutableSortedDictionary(StringComparer.Ordinal);
        return new(source, sortedProcedures, mainTerm, inputs.Inputs, results);
    }

    /// <summary>Returns the variables of the result.</summary>
    private static List<Local> BindMain(ImmutableArray<Item> items, BodyContext main, InputBinder inputs)
    {
        StatementBinder statements = new(main);
        foreach (var (position, item) in items.Index())
        {
            if (!statements.CheckReachable(item))
                break;
            if (item is OutputStatement output && position == items.Length - 1)
                return BindOutput(output, main);

            if (item is InputItem input)
                inputs.Bind(input);
            else
                statements.Bind(item);
        }

        if (main.Terms.HasAborted)
            return [];
        return [.. main.Scope.Live];
    }

    private static List<Local> BindOutput(OutputStatement output, BodyContext main)
    {
        var keyword = output.Head;
        main.Globals.Index?.Pass(keyword);
        if (main.Globals.IsStrict)
        {
            main.Reporter.Report(LanguageErrors.OutputWhenStrict(keyword));
            return [];
        }

        main.Reporter.Try(() => TokenChecks.RequireDistinct(output.Names));
        var results = output.Names.Select(main.Scope.Read).ToList();
        var named = output.Names.Select(name => name.Text);
        foreach (var other in main.Scope.Live.ExceptBy(named, local => local.Name))
            main.Scope.AllowImplicit(other.Type, _ => LanguageErrors.LeftOutOfOutput(keyword, other.Binding));
        return results;
    }
}
