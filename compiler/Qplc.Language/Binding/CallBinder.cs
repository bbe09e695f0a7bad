using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lowering;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds a call of a procedure. A core procedure takes one value, so the arguments are packed into
/// a tuple. A lent argument is bound again to the output that has its input's name.
/// <code>
/// y = f(a, b)     ⇒    %0 = (a, b); y = f(%0)
/// y = f(&amp;a, b)    ⇒    %0 = (a, b); (a, y) = f(%0)
/// </code>
/// </summary>
internal sealed class CallBinder(BodyContext body, ExpressionBinder expressions)
{
    /// <summary>Leaves the call's value in a variable, and returns its type. Null if it has none.</summary>
    public QplType? Bind(CallExpr call, Variable result)
    {
        var bound = new CalleeBinder(body).Bind(call.Callee, call.Arguments);
        if (!bound.Callee.IsPlain || call.Arguments.Any(argument => argument is LendExpr))
            return BindLending(call, bound, result);

        var (callee, signature) = bound;
        var arguments = expressions.BindOperands(call.Arguments, signature.Input);
        var input = body.Terms.EmitTuple(arguments, call.Head);

        // One tuple may stand for several inputs, and several arguments for one input that is a tuple.
        if (arguments.Count == signature.Inputs.Length)
            CheckArguments(call, signature, arguments);
        else if (!body.Inference.TryUnify(signature.Input, input.Type))
            throw WrongArgumentCount(call, signature);

        body.Terms.Emit(new Call(result, callee.Name, callee.TypeArguments, input.Variable), call.Head);
        return signature.Output;
    }

    private static DiagnosticException WrongArgumentCount(CallExpr call, Signature signature)
    {
        var name = TokenChecks.NameWithControls(call.Callee.Modifiers, call.Head);
        var expected = signature.Inputs.Length;
        return LanguageErrors
            .WrongArgumentCount(name, expected, call.Arguments.Length, signature.Head.Span)
            .ToException();
    }

    /// <summary>Throws unless the arguments that are lent can be, and those that must be are.</summary>
    private static void RequireLendable(CallExpr call, BoundCallee bound)
    {
        var (callee, signature) = bound;
        if (call.Arguments.Length != signature.Inputs.Length)
            throw WrongArgumentCount(call, signature);

        foreach (var (position, argument) in call.Arguments.Index())
        {
            var input = signature.Inputs[position];
            var isReturned = signature.OutputFor(input) is not null;
            var mustBeLent = position < callee.Controls || (isReturned && callee.ParameterIndex is not null);
            if (argument is LendExpr && !isReturned)
                throw LanguageErrors
                    .LentWithoutOutput(argument.Head.Span, call.Head, input.Name)
                    .ToException();
            if (argument is not LendExpr && mustBeLent)
                throw LanguageErrors.MustBeLent(argument.Head.Span, call.Head).ToException();
        }
    }

    private void CheckArguments(CallExpr call, Signature signature, IEnumerable<TypedVariable> arguments)
    {
        foreach (var (syntax, input, argument) in call.Arguments.Zip(signature.Inputs, arguments))
        {
            if (body.Inference.Unify(input.Type, argument.Type) is { } mismatch)
                body.Reporter.Report(
                    LanguageErrors.ArgumentMismatch(
                        syntax.Head.Span,
                        call.Head.Text,
                        mismatch,
                        input.Annotation
                    )
                );
        }
    }

    /// <summary>The other arguments are evaluated first, so they may still read what is then lent.</summary>
    private QplType? BindLending(CallExpr call, BoundCallee bound, Variable result)
    {
        RequireLendable(call, bound);
        var signature = bound.Signature;
        var values = new TypedVariable[call.Arguments.Length];
        List<int> lent = [];
        foreach (var (position, argument) in call.Arguments.Index())
        {
            if (argument is LendExpr)
                lent.Add(position);
            else
                values[position] = expressions.Bind(argument, target: null, signature.Inputs[position].Type);
        }

        PlaceBinder placeBinder = new(body, expressions);
        var places = placeBinder.BindAll(
            lent.Select(position => ((LendExpr)call.Arguments[position]).Operand)
        );
        foreach (var (position, place) in lent.Zip(places))
            values[position] = place.Item;
        CheckArguments(call, signature, values);

        var arguments = Array.ConvertAll(values, value => new Argument(value.Variable, Passing.Given));
        var results = signature.Outputs.ToList();
        foreach (var (position, place) in lent.Zip(places))
        {
            var output = signature.OutputFor(signature.Inputs[position])!;
            results.Remove(output);
            arguments[position] = GiveBack(place, output, call.Head);
        }

        // The result may be going to a list that an argument has yet to be put back in.
        Variable? value = results.Count > 0 ? body.Terms.NewTemporary() : null;
        LendingCall term = new(bound.Callee, [.. arguments], value) { Span = call.Head.Span };
        placeBinder.Borrow(places, call.Head, term);
        if (value is null)
            return null;

        body.Terms.EmitSugar(new Move(result, value.Value), call.Head);
        return QplType.Tuple(results.Select(output => output.Type));
    }

    /// <summary>A variable may come back with another type, but an item of a list may not.</summary>
    private Argument GiveBack(Place place, Parameter output, Token procedure)
    {
        if (place.IsVariable)
        {
            if (body.Scope[place.Root.Text] is { IsPoisoned: false })
                body.Scope.Replace(place.Root, output.Type);
        }
        else if (body.Inference.Unify(place.Item.Type, output.Type) is { } mismatch)
        {
            body.Reporter.Report(
                LanguageErrors.GivenBackMismatch(place.Root.Span, procedure, mismatch, output.Annotation)
            );
        }

        if (!body.Inference.IsKnownClassical(place.Item.Type))
            return new(place.Item.Variable, Passing.LentQubits);

        // It may come back holding qubits.
        body.Obstacles.Note(ObstacleKind.Move, place.Root, output.Type);
        return new(place.Item.Variable, Passing.LentClassical);
    }
}
