using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>Turns a type as it was written into a core type.</summary>
/// <param name="parameters">The type parameters in scope. A later one hides an earlier one.</param>
/// <param name="declaring">The <c>data</c> type whose fields are being bound, if any.</param>
internal sealed class TypeBinder(
    Globals globals,
    ImmutableArray<ParameterType> parameters,
    DataType? declaring = null
)
{
    /// <summary>An error is reported, and gives the <see cref="ErrorType"/>.</summary>
    public QplType Bind(TypeSyntax syntax) =>
        globals.Reporter.TryGet(() => BindAndCheckSize(syntax)) ?? ErrorType.Instance;

    /// <summary>
    /// Like <see cref="QplType.Instantiate"/>, for arguments that may use the variable of an
    /// enclosing <c>mu</c>. In <c>mu X. List(X)</c>, the X moves under the list's own <c>mu</c>.
    /// </summary>
    private static QplType Substitute(QplType type, ImmutableArray<QplType> arguments)
    {
        if (arguments.IsEmpty)
            return type;
        return type.ReplaceLeaves(ArgumentFor);

        QplType ArgumentFor(QplType leaf, int depth)
        {
            if (leaf is ParameterType parameter)
                return ShiftFreeVariables(arguments[parameter.Index], depth);
            return leaf;
        }
    }

    /// <summary>Adjusts de Bruijn indices for a type that is put under some more binders.</summary>
    private static QplType ShiftFreeVariables(QplType type, int binders)
    {
        return type.ReplaceLeaves(Shift);

        QplType Shift(QplType leaf, int depth)
        {
            if (leaf is BoundType variable && variable.Index >= depth)
                return new BoundType(variable.Index + binders);
            return leaf;
        }
    }

    private static void RequireArgumentCount(Token name, int expected, int given, SourceSpan declared)
    {
        if (given != expected)
            throw LanguageErrors.WrongTypeArgumentCount(name, expected, given, declared).ToException();
    }

    private QplType BindAndCheckSize(TypeSyntax syntax)
    {
        var type = Bind(syntax, muVariables: []);
        TypeSize.Check(type, syntax.Head.Span);
        return type;
    }

    /// <param name="muVariables">The variables of the enclosing <c>mu</c> types, innermost first.</param>
    private QplType Bind(TypeSyntax syntax, ImmutableList<string> muVariables)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Bind, syntax, muVariables);

        return syntax switch
        {
            SumTypeSyntax sum => new SumType(BindPart(sum.Left), BindPart(sum.Right)),
            ProductTypeSyntax product => new ProductType(BindPart(product.First), BindPart(product.Second)),
            MuTypeSyntax mu => new MuType(Bind(mu.Body, muVariables.Insert(0, mu.Variable.Text))),
            NamedTypeSyntax named => BindName(named.Head, [.. named.Arguments.Select(BindPart)], muVariables),
            _ => throw new UnreachableException(),
        };

        QplType BindPart(TypeSyntax part) => Bind(part, muVariables);
    }

    private QplType BindName(Token name, ImmutableArray<QplType> arguments, ImmutableList<string> muVariables)
    {
        if (FindVariable(name.Text, muVariables) is { } variable)
        {
            RequireArgumentCount(name, expected: 0, arguments.Length, declared: default);
            return variable;
        }

        var symbol = globals.Types.Find(name.Text) ?? throw UnknownType(name, muVariables);
        globals.Index?.Add(name, SymbolKind.Type, symbol.Span, () => symbol.Describe(name.Text));
        return Instantiate(name, symbol, arguments);
    }

    private QplType? FindVariable(string name, ImmutableList<string> muVariables)
    {
        var index = muVariables.IndexOf(name);
        if (index >= 0)
            return new BoundType(index);
        return parameters.LastOrDefault(parameter => parameter.Name == name);
    }

    private QplType Instantiate(Token name, TypeSymbol symbol, ImmutableArray<QplType> arguments)
    {
        RequireArgumentCount(name, symbol.ParameterCount, arguments.Length, symbol.Span);
        if (symbol.Type == declaring && !arguments.SequenceEqual(declaring.Arguments))
            throw LanguageErrors.NonUniformDataType(name).ToException();

        var type = Substitute(symbol.Type, arguments);
        if (!arguments.IsEmpty)
            TypeSize.Check(type, name.Span);

        // A variable is not labelled with the alias, since what replaces it later has its own name.
        if (!symbol.IsAlias || type is ParameterType or BoundType)
            return type;
        return type with { Alias = new(name.Text, arguments) };
    }

    /// <summary>An unknown type is reported only at its first use.</summary>
    private Exception UnknownType(Token name, ImmutableList<string> muVariables)
    {
        var parameterNames = parameters.Select(parameter => parameter.Name);
        List<string> known = [.. globals.Types.Names, .. muVariables, .. parameterNames];
        var exception = globals.Reporter.UnknownNameException(name, LanguageErrors.UnknownType(name, known));
        globals.Reporter.SuppressUnknownName(name);
        return exception;
    }
}
