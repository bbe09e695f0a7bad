using Qplc.Language.Core;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Enters <c>type</c> and <c>data</c> declarations in the tables.</summary>
internal sealed class TypeDeclarationBinder(Globals globals)
{
    public void Declare(AliasDeclaration alias)
    {
        var parameters = BindParameters(alias.Parameters);
        var type = new TypeBinder(globals, parameters).Bind(alias.Type);
        TypeSymbol symbol = new(type, parameters.Length, IsAlias: true, alias.Head.Span);
        globals.Types.Add(alias.Head, symbol);
    }

    public void Declare(DataTypeDeclaration data)
    {
        // The type is entered before its fields are bound, because they may refer to it.
        var parameters = BindParameters(data.Parameters);
        DataDeclaration declaration = new(data.Head.Text);
        DataType type = new(declaration, [.. parameters]);
        TypeSymbol symbol = new(type, parameters.Length, IsAlias: false, data.Head.Span);
        globals.Types.Add(data.Head, symbol);

        TypeBinder fieldBinder = new(globals, parameters, declaring: type);
        var constructors = data.Constructors.Select(syntax => BindConstructor(syntax, fieldBinder));
        declaration.Constructors = [.. constructors];
        DeclareConstructors(data, type);
    }

    private static DataConstructor BindConstructor(NamedTypeSyntax syntax, TypeBinder fieldBinder) =>
        new(syntax.Head.Text, [.. syntax.Arguments.Select(fieldBinder.Bind)]);

    private static ParameterType BindParameter(Token name, int index) =>
        new(index, name.Text, MustBeClassical: false);

    private ImmutableArray<ParameterType> BindParameters(ImmutableArray<Token> names)
    {
        globals.Reporter.Try(() => TokenChecks.RequireDistinct(names));
        return [.. names.Select(BindParameter)];
    }

    private void DeclareConstructors(DataTypeDeclaration data, DataType type)
    {
        foreach (var (index, syntax) in data.Constructors.Index())
        {
            ConstructorSymbol constructor = new(
                type,
                TypeParameterCount: data.Parameters.Length,
                index,
                IsLast: index == data.Constructors.Length - 1,
                FieldCount: syntax.Arguments.Length,
                syntax.Head.Span
            );
            globals.Constructors.Add(syntax.Head, constructor);
        }
    }
}
