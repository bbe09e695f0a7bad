using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Lsp.Naming;

/// <summary>
/// The names that a declaration introduces for its own use, and that the binder does not index: the
/// parameters of types and gates.
/// </summary>
internal static class DeclaredParameters
{
    public static IEnumerable<Declared> Of(Item declaration) =>
        declaration switch
        {
            ProcDeclaration procedure => Types(TypeParametersOf(procedure)),
            AliasDeclaration alias => Types(alias.Parameters),
            DataTypeDeclaration data => Types(data.Parameters),
            MatrixGateDeclaration gate => Variables(gate.Parameters, "Real"),
            CompositeGateDeclaration gate =>
            [
                .. Variables(gate.Parameters, "Real"),
                .. Variables(gate.Qubits, "qbit"),
            ],
            _ => [],
        };

    public static IEnumerable<Token> TypeParametersOf(ProcDeclaration procedure) =>
        procedure.GenericParameters.OfType<TypeParameterSyntax>().Select(parameter => parameter.Name);

    public static Declared TypeVariable(Token name) =>
        new(new(SymbolKind.Type, name.Text, name.Span), name.Text);

    private static IEnumerable<Declared> Types(IEnumerable<Token> names) => names.Select(TypeVariable);

    private static IEnumerable<Declared> Variables(IEnumerable<Token> names, string type) =>
        names.Select(name => new Declared(
            new(SymbolKind.Variable, name.Text, name.Span),
            $"{name.Text} : {type}"
        ));
}
