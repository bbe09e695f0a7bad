using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Standard;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds a call of a procedure, and infers its type arguments. A core procedure takes one value, so
/// the arguments are packed into a tuple.
/// <code>
/// y = f(a, b)    ⇒    %0 = (a, b); y = f(%0)
/// </code>
/// </summary>
internal sealed class CallBinder(BodyContext body)
{
    /// <summary>Leaves the procedure's output in <paramref name="result"/>, and returns its type.</summary>
    public QplType Bind(
        CallExpr call,
        Signature signature,
        Variable result,
        Func<ImmutableArray<Expr>, List<TypedVariable>> bindArguments
    )
    {
        var name = call.Head;
        var declaration = signature.Syntax;
        body.Globals.Hover?.Offer(name, declaration.Head.Span, signature.Describe);

        var typeArguments = NewTypeArguments(name, signature);
        var inputType = signature.Input.Instantiate(typeArguments);
        var arguments = bindArguments(call.Arguments);
        var input = body.Terms.EmitTuple(arguments, name);

        // One tuple may stand for several inputs, and several arguments for one input that is a tuple.
        if (arguments.Count == signature.Inputs.Length)
            CheckArguments(name, inputType, call.Arguments, arguments, declaration);
        else if (!body.Inference.TryUnify(inputType, input.Type))
            throw WrongArgumentCount(call, declaration);

        body.Terms.Emit(new Call(result, signature.Name, typeArguments, input.Variable), name);
        return signature.Output.Instantiate(typeArguments);
    }

    /// <summary>Checks the arguments of a procedure or a constructor one by one.</summary>
    /// <param name="expectedTuple">It has as many parts as there are arguments.</param>
    /// <param name="declaration">The procedure, or null for a constructor.</param>
    public void CheckArguments(
        Token callee,
        QplType expectedTuple,
        ImmutableArray<Expr> syntax,
        List<TypedVariable> arguments,
        ProcDeclaration? declaration = null
    )
    {
        var remaining = expectedTuple;
        for (var i = 0; i < arguments.Count; i++)
        {
            var expected = remaining;
            if (i < arguments.Count - 1)
                (expected, remaining) = (ProductType)remaining;
            if (body.Inference.Unify(expected, arguments[i].Type) is not { } mismatch)
                continue;

            var argument = syntax[i].Head.Span;
            var annotation = declaration?.Inputs[i].Type.Head.Span ?? default;
            body.Reporter.Report(
                LanguageErrors.ArgumentMismatch(argument, callee.Text, mismatch, annotation)
            );
        }
    }

    /// <summary>What to throw for a call of a name that is no procedure and no constructor.</summary>
    public Exception UnknownProcedure(Token name) =>
        body.Reporter.UnknownNameException(name, ExplainUnknownProcedure(name));

    private static DiagnosticException WrongArgumentCount(CallExpr call, ProcDeclaration declaration)
    {
        var expected = declaration.Inputs.Length;
        var given = call.Arguments.Length;
        var error = LanguageErrors.WrongArgumentCount(call.Head, expected, given, declaration.Head.Span);
        return error.ToException();
    }

    private Diagnostic ExplainUnknownProcedure(Token name)
    {
        if (StandardLibrary.HasProcedure(name.Text))
            return LanguageErrors.StandardLibraryNotImported(name);
        if (BuiltinGates.FindIgnoringCase(name.Text) is { } gate)
            return LanguageErrors.GateCalledAsProcedure(name, gate.Name);

        var known = body.Scope.Procedures.Keys.Concat(body.Globals.Constructors.Names);
        return LanguageErrors.UnknownProcedure(name, known);
    }

    private ImmutableArray<QplType> NewTypeArguments(Token name, Signature signature) =>
        [.. signature.TypeParameters.Select(parameter => NewTypeArgument(name, signature, parameter))];

    private QplType NewTypeArgument(Token name, Signature signature, ParameterType parameter)
    {
        // The parameters of enclosing procedures are in scope at the call, and are passed unchanged.
        var isInherited = parameter.Index < signature.InheritedCount;
        var argument = isInherited ? parameter : body.Inference.NewVariable(name);
        if (parameter.MustBeClassical)
        {
            var declared = signature.Syntax.Head.Span;
            body.Inference.RequireClassical(argument, type =>
                LanguageErrors.TypeArgumentNotClassical(name, parameter.Name, type, declared)
            );
        }

        return argument;
    }
}
