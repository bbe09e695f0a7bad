using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Standard;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>
/// Elaborates an expression, from left to right, to terms that leave its value in one variable.
/// <code>
/// l = f(a) :: l    ⇒    %0 = f(a); %1 = (%0, l); %1 = right %1; l = fold %1
/// </code>
/// With <paramref name="inputWires"/>, the expression is an input's value, and each new qubit is an input wire.
/// </summary>
internal sealed class ExpressionBinder(Body body, Func<int>? inputWires = null)
{
    private const string InputForms = "build it from constructors, literals and 'new qbit'";

    private readonly Scope scope = body.Scope;

    /// <summary>Leaves the value in <paramref name="target"/>. An error is reported, and leaves a value of no known type.</summary>
    public TypedVariable Evaluate(Expr syntax, Variable target)
    {
        TypedVariable value = new(target, ErrorType.Instance);
        if (!body.Reporter.Attempt(() => value = Bind(syntax, target)))
            body.Doubt(syntax);
        return value;
    }

    /// <summary>Several values as one tuple.</summary>
    public TypedVariable Pack(List<TypedVariable> parts, Token place)
    {
        if (parts is [var only])
            return only;
        var packed = body.Temporary();
        return parts.Count == 0
            ? Emit(new NewUnit(packed), packed, QplType.Unit, place)
            : Enumerable
                .Reverse(parts)
                .Aggregate(
                    (rest, first) =>
                        Emit(
                            new Pair(packed, first.Variable, rest.Variable),
                            packed,
                            new ProductType(first.Type, rest.Type),
                            place
                        )
                );
    }

    /// <summary>The result is in <paramref name="target"/> when one is given.</summary>
    private TypedVariable Bind(Expr syntax, Variable? target = null)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Bind, syntax, target);

        var head = syntax.Head;
        if (
            inputWires is not null
            && (body.IsVariable(syntax) || head.Text is "copy" or "measure" or "unfold" || IsCall(syntax))
        )
            throw Errors.At(head, Errors.BadInput, $"an input's value cannot use '{head.Text}'", InputForms);
        if (body.IsVariable(syntax))
            return Deliver(new(new(head.Text), scope.Take(head)), target, head);

        var result = target ?? body.Temporary();
        switch (syntax)
        {
            case CallExpr call when IsCall(call):
                return Call(call, scope.Procedures[head.Text], result);
            case CallExpr when !body.Declarations.Types.Constructors.ContainsKey(head.Text):
                throw UnknownProcedure(head);
            case NameExpr or CallExpr:
                return Construct(head, syntax.Operands, BindAll(syntax.Operands), result);
            case IntegerExpr:
                return Emit(new Numeral(result, Errors.Integer(head)), result, QplType.Nat, head);
            case TupleExpr tuple:
                return Deliver(Pack(BindAll(tuple.Parts), head), result, head);
            case ListExpr list:
                return Deliver(List(list), result, head);
            case CopyExpr copy:
                var original = scope.Read(copy.Name);
                body.Inference.RequireClassical(original.Type, head, "'copy'", original.Origin);
                return Emit(new Copy(result, new(copy.Name.Text)), result, original.Type, head);
            case PrefixExpr prefix:
                return Prefix(prefix, Bind(prefix.Operand), result);
            default:
                return Emit(
                    inputWires is null ? new NewQubit(result) : new InputQubit(result, inputWires()),
                    result,
                    QplType.Qubit,
                    head
                );
        }
    }

    private Exception UnknownProcedure(Token name)
    {
        var error = Errors.Unknown(
            "procedure",
            name,
            [.. scope.Procedures.Keys, .. body.Declarations.Types.ConstructorNames]
        );
        var asGate = GateTable.BuiltinLike(name.Text) is { } gate
            ? $"'{gate.Name}' is a gate: apply it with '*='"
            : null;
        return body.Reporter.Undeclared(
            name,
            error with
            {
                Help = StandardLibrary.Offering(name.Text) ?? asGate ?? error.Help,
            }
        );
    }

    private bool IsCall(Expr syntax) => syntax is CallExpr && scope.Procedures.ContainsKey(syntax.Head.Text);

    private List<TypedVariable> BindAll(ImmutableArray<Expr> parts) => [.. parts.Select(part => Bind(part))];

    private TypedVariable Emit(Term term, Variable result, QplType type, Token place)
    {
        scope.Emit(term, place);
        return new(result, type);
    }

    private TypedVariable Deliver(TypedVariable value, Variable? target, Token place) =>
        target is { } result && result != value.Variable
            ? Emit(new Move(result, value.Variable), result, value.Type, place)
            : value;

    private TypedVariable Prefix(PrefixExpr prefix, TypedVariable operand, Variable result)
    {
        var (head, source) = (prefix.Head, operand.Variable);
        if (head.Text == "unfold")
            return Emit(
                new Unfold(result, source),
                result,
                body.Inference.Unfolding(operand.Type, head),
                head
            );

        var (whole, content) = head.Text == "measure" ? (QplType.Bit, QplType.Qubit) : body.TypeOf(prefix);
        body.Inference.Expect(content, operand.Type, prefix.Operand.Head);
        Term term = head.Text switch
        {
            "measure" => new Measure(result, source),
            "fold" => new Fold(result, source, whole),
            _ => new Inject(result, head.Text == "left" ? Side.Left : Side.Right, source, (SumType)whole),
        };
        return Emit(term, result, whole, head);
    }

    /// <summary>The first item decides the type, so that a mistake is reported at the item that differs.</summary>
    private TypedVariable List(ListExpr list)
    {
        var items = BindAll(list.Items);
        var end = list.Tail ?? new NameExpr(list.Head with { Text = "nil" });
        var rest = Bind(end);
        if (items.Count == 0)
            return rest;

        var (type, content, injections) = body.Instantiate(list.Head with { Text = "::" }, 2);
        Note first = new(list.Items[0].Head.Span, "the first item has the other type");
        foreach (var (syntax, item) in list.Items.Zip(items))
            body.Inference.Expect(((ProductType)content).First, item.Type, syntax.Head, "this item", first);
        body.Inference.Expect(type, rest.Type, end.Head, "the rest of the list");

        var cell = body.Temporary();
        for (var i = items.Count - 1; i >= 0; i--)
        {
            var place = list.Items[i].Head;
            scope.Emit(new Pair(cell, items[i].Variable, rest.Variable), place);
            scope.Emit(new Inject(cell, Side.Right, cell, injections[0].Sum), place);
            rest = Emit(new Fold(cell, cell, type), cell, type, place);
        }

        return rest;
    }

    private TypedVariable Construct(
        Token name,
        ImmutableArray<Expr> syntax,
        List<TypedVariable> fields,
        Variable result
    )
    {
        var (type, content, injections) = body.Instantiate(name, fields.Count);
        ExpectEach(content, syntax, fields, name, _ => null);
        var value = Pack(fields, name);
        foreach (var (side, sum) in injections)
            scope.Emit(new Inject(value.Variable, side, value.Variable, sum), name);
        return Emit(
            type is InductiveType ? new Fold(result, value.Variable, type) : new Move(result, value.Variable),
            result,
            type,
            name
        );
    }

    private TypedVariable Call(CallExpr call, Signature signature, Variable result)
    {
        var (head, declaration) = (call.Head, signature.Syntax);
        body.Declarations.Probe?.Mention(head, declaration.Head.Span, signature.Describe);
        ImmutableArray<QplType> types =
        [
            .. signature.TypeParameters.Select(each =>
                each.Index < signature.Inherited ? each : body.Inference.Fresh(head)
            ),
        ];
        foreach (var parameter in signature.TypeParameters.Where(each => each.MustBeClassical))
        {
            Note cause = new(declaration.Head.Span, "it is declared here");
            body.Inference.RequireClassical(
                types[parameter.Index],
                head,
                $"the parameter {parameter.Name} of '{head.Text}'",
                cause
            );
        }

        // Several inputs are one tuple, so one argument may stand for all, and several for one.
        var (wanted, given) = (signature.Input.Instantiate(types), BindAll(call.Arguments));
        var argument = Pack(given, head);
        if (given.Count == signature.Inputs.Length)
            ExpectEach(wanted, call.Arguments, given, head, index =>
                Errors.Declared(declaration.Inputs[index].Type.Name)
            );
        else if (!body.Inference.Unify(wanted, argument.Type))
            Errors.RequireCount(
                head,
                "argument",
                signature.Inputs.Length,
                given.Count,
                declaration.Head.Span
            );
        return Emit(
            new Call(result, signature.Name, types, argument.Variable),
            result,
            signature.Output.Instantiate(types),
            head
        );
    }

    /// <summary>Checks the operands of a call or a constructor against the parts of one tuple.</summary>
    private void ExpectEach(
        QplType tuple,
        ImmutableArray<Expr> syntax,
        List<TypedVariable> values,
        Token taker,
        Func<int, Note?> cause
    )
    {
        for (var i = 0; i < values.Count; i++)
        {
            var wanted = tuple;
            if (i < values.Count - 1)
                (wanted, tuple) = (ProductType)tuple;
            if (!body.Inference.Unify(wanted, values[i].Type))
                body.Inference.Expect(
                    wanted,
                    values[i].Type,
                    syntax[i].Head,
                    $"what '{taker.Text}' is given here",
                    cause(i)
                );
        }
    }
}
