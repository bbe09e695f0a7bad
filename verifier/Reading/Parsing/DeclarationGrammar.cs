using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Sprache;
using static Qplc.Verifier.Reading.Parsing.Combinators;
using static Qplc.Verifier.Reading.Parsing.ExpressionGrammar;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>Parses the statements that introduce names. Each rule starts at its keyword.</summary>
internal static class DeclarationGrammar
{
    public static Parser<Statement> Include()
    {
        var fileName = Expect(next => next.Kind == LexemeKind.Quoted, QasmErrors.ExpectedFileName);
        return After("include", fileName).FollowedBy(";").Select(name => new IncludeStatement(name));
    }

    public static Parser<Statement> Variable()
    {
        var initialiser = OptionalAfter("=", Expression).FollowedBy(";");
        return from declaration in TypedName()
            from value in initialiser
            select declaration with
            {
                Value = value,
            };
    }

    public static Parser<Statement> Alias()
    {
        var definition = After("=", Expression).FollowedBy(";");
        return from name in After("let", Identifier)
            from value in definition
            select new AliasStatement(name, value);
    }

    public static Parser<Statement> Gate()
    {
        var parameterList = OptionalAfter("(", ListClosedBy(")", Identifier));
        var qubitList = ListUntil("{", Identifier);
        return from name in After("gate", Identifier)
            from parameters in parameterList
            from qubits in qubitList
            from body in BlockGrammar.Block
            select new GateDefinition(name, parameters ?? [], qubits, body);
    }

    public static Parser<Statement> Opaque() =>
        from name in After("opaque", Identifier)
        from parameters in QuantumGrammar.Arguments
        from qubits in QuantumGrammar.Operands
        select new OpaqueDefinition(name);

    public static Parser<Statement> Subroutine()
    {
        var parameterList = After("(", ListClosedBy(")", TypedName()));
        var returnClause = OptionalAfter("->", TypeGrammar.Type);
        return from name in After("def", Identifier)
            from parameters in parameterList
            from returnType in returnClause
            from body in BlockGrammar.Block
            select new SubroutineDefinition(name, parameters, returnType, body);
    }

    /// <summary>A parameter, or a declaration up to its value.</summary>
    private static Parser<Declaration> TypedName()
    {
        Parser<Qualifier> optionalQualifier = ParseQualifier;
        var variable =
            from qualifier in optionalQualifier
            from type in TypeGrammar.Type
            from name in Identifier
            select new Declaration(qualifier, type, name);
        return IfNext("qreg", Register("qubit"), IfNext("creg", Register("bit"), variable));
    }

    /// <summary>Reads <c>qreg q[2]</c> as if it were <c>qubit[2] q</c>.</summary>
    private static Parser<Declaration> Register(string typeName) =>
        from keyword in Any
        from name in Identifier
        from size in Designator
        select new Declaration(Qualifier.None, new(keyword with { Text = typeName }, size), name);

    private static IResult<Qualifier> ParseQualifier(IInput input)
    {
        var qualifier = Peek(input).Text switch
        {
            "const" => Qualifier.Const,
            "input" => Qualifier.Input,
            "output" => Qualifier.Output,
            "readonly" => Qualifier.Readonly,
            "mutable" => Qualifier.Mutable,
            _ => Qualifier.None,
        };
        if (qualifier != Qualifier.None)
            input = input.Advance();
        return Result.Success(qualifier, input);
    }
}
