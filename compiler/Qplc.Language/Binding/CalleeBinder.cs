using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Lowering;
using Qplc.Language.Standard;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>A callee, and its signature at the call: with type arguments, and with its controls.</summary>
internal sealed record BoundCallee(Callee Callee, Signature Signature);

/// <summary>
/// Binds what a call names: it gives the procedure type variables as its type arguments, and checks
/// the procedures in its angle brackets. It throws its errors.
/// </summary>
internal sealed class CalleeBinder(BodyContext body)
{
    /// <param name="arguments">Those of the call, for the hint that a gate follows its qubits.</param>
    public BoundCallee Bind(CalleeSyntax syntax, ImmutableArray<Expr> arguments)
    {
        var name = syntax.Name;
        if (!body.Scope.Procedures.TryGetValue(name.Text, out var signature))
            throw body.Reporter.UnknownNameException(name, ExplainUnknown(name, arguments));
        body.Globals.Index?.Add(name, signature);

        ImmutableArray<QplType> typeArguments =
        [
            .. signature.TypeParameters.Select(parameter => NewTypeArgument(name, signature, parameter)),
        ];
        var procedures = BindProcedureArguments(syntax, signature, typeArguments);
        var controls = syntax.Modifiers.RemoveAll(modifier => modifier.Text != "ctrl");
        Callee callee = new(signature.Name, signature.ParameterIndex, typeArguments, procedures)
        {
            IsInverse = int.IsOddInteger(syntax.Modifiers.Length - controls.Length),
            Controls = controls.Length,
        };
        return new(callee, WithControls(signature.Instantiate(typeArguments), controls));
    }

    private static Signature WithControls(Signature signature, ImmutableArray<Token> keywords)
    {
        var controls = keywords.Select(
            (keyword, i) => new Parameter(keyword.WithText($"ctrl {i}"), QplType.Qubit, default)
        );
        return signature with
        {
            Inputs = [.. controls, .. signature.Inputs],
            Outputs = [.. controls, .. signature.Outputs],
        };
    }

    /// <summary>The procedure parameters of enclosing procedures are passed on unchanged.</summary>
    private ImmutableArray<Callee> BindProcedureArguments(
        CalleeSyntax syntax,
        Signature signature,
        ImmutableArray<QplType> typeArguments
    )
    {
        var inherited = signature.ProcedureParameters[..signature.InheritedProcedureCount];
        var own = signature.ProcedureParameters[inherited.Length..];
        var given = syntax.Arguments;
        if (given.Length != own.Length)
            throw LanguageErrors
                .WrongProcedureCount(syntax.Name, own.Length, given.Length, signature.Head.Span)
                .ToException();

        var passedOn = inherited.Select(parameter => new Callee(
            parameter.Name,
            parameter.ParameterIndex,
            [],
            []
        ));
        var bound = given.Zip(own, (argument, parameter) =>
            BindArgument(argument, parameter.Instantiate(typeArguments))
        );
        return [.. passedOn, .. bound];
    }

    private Callee BindArgument(CalleeSyntax syntax, Signature parameter)
    {
        var (callee, signature) = Bind(syntax, arguments: []);
        var found = signature.DescribeAsType(body.Inference.Print);
        var expected = parameter.DescribeAsType(body.Inference.Print);
        if (!Fits(signature, parameter, callee.Controls))
            throw LanguageErrors
                .ProcedureMismatch(syntax.Name, found, expected, parameter.Head.Span)
                .ToException();
        return callee;
    }

    /// <summary>Whether a procedure can be called in the way that a parameter promises.</summary>
    private bool Fits(Signature given, Signature parameter, int controls)
    {
        if (
            given.Inputs.Length != parameter.Inputs.Length
            || !body.Inference.TryUnify(parameter.Input, given.Input)
        )
            return false;

        var results = given.Outputs.ToList();
        var expectedResults = parameter.Outputs.ToList();
        foreach (var (position, input) in given.Inputs.Index())
        {
            var returned = given.OutputFor(input);
            if (parameter.OutputFor(parameter.Inputs[position]) is not { } expected)
            {
                var mustBeLent =
                    position < controls || (given.ParameterIndex is not null && returned is not null);
                if (mustBeLent)
                    return false;
                continue;
            }

            if (returned is null || !body.Inference.TryUnify(expected.Type, returned.Type))
                return false;
            results.Remove(returned);
            expectedResults.Remove(expected);
        }

        if (expectedResults is not [var result])
            return results.Count == 0;

        var resultType = QplType.Tuple(results.Select(output => output.Type));
        return results.Count > 0 && body.Inference.TryUnify(result.Type, resultType);
    }

    private Diagnostic ExplainUnknown(Token name, ImmutableArray<Expr> arguments)
    {
        if (StandardLibrary.HasProcedure(name.Text))
            return LanguageErrors.StandardLibraryNotImported(name);
        if (LanguageErrors.ForeignProcedure(name) is { } error)
            return error;

        var gate = body.Globals.Gates.Find(name.Text)?.Definition ?? BuiltinGates.FindIgnoringCase(name.Text);
        if (gate is not null)
        {
            var operands = arguments.Select(DescribeOperand);
            return LanguageErrors.GateCalledAsProcedure(name, gate.Name, gate.ParameterCount, operands);
        }

        var known = body.Scope.Procedures.Keys.Concat(body.Globals.Constructors.Names);
        if (body.Globals.ImportsStandardLibrary)
            known = known.Union(StandardLibrary.AlgorithmNames);
        return LanguageErrors.UnknownProcedure(name, known);
    }

    private static string DescribeOperand(Expr operand) =>
        operand switch
        {
            NameExpr => operand.Head.Text,
            LendExpr lent => DescribeOperand(lent.Operand),
            IndexExpr { List: NameExpr, Index: NameExpr or IntegerExpr } item =>
                $"{item.Head.Text}[{item.Index.Head.Text}]",
            _ => "q",
        };

    private QplType NewTypeArgument(Token name, Signature signature, ParameterType parameter)
    {
        // The parameters of enclosing procedures are in scope at the call, and are passed unchanged.
        var isInherited = parameter.Index < signature.InheritedTypeCount;
        var argument = isInherited ? parameter : body.Inference.NewVariable(name);
        if (parameter.MustBeClassical)
        {
            var declared = signature.Head.Span;
            body.Inference.RequireClassical(argument, type =>
                LanguageErrors.TypeArgumentNotClassical(name, parameter.Name, type, declared)
            );
        }

        return argument;
    }
}
