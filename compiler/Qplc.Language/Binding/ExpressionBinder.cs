using Qplc.Language.Core;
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
internal sealed class ExpressionBinder(Body body, Scope scope, Func<int>? inputWires = null)
{
    /// <summary>The result is in <paramref name="target"/> when one is given.</summary>
    public TypedVariable Bind(Expr syntax, Variable? target = null)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Bind, syntax, target);

        var head = syntax.Head;
        if (inputWires is not null && (body.IsVariable(syntax) || head.Text is "copy" or "measure" or "unfold" || IsCall(syntax)))
            throw Errors.At(
                head,
                Errors.BadInput,
                $"an input's value is built from constructors, literals and 'new qbit', not from '{head.Text}'"
            );
        if (body.IsVariable(syntax))
            return Deliver(new(new(head.Text), scope.Take(head)), target, head);

        var result = target ?? body.Temporary();
        switch (syntax)
        {
            case CallExpr call when IsCall(call):
                return Call(call, scope.Procedures[head.Text], result);
            case CallExpr when !body.Types.Constructors.ContainsKey(head.Text):
                throw Errors.Unknown("procedure", head, [.. scope.Procedures.Keys, .. body.Types.Constructors.Keys.Except(["::"])]);
            case NameExpr or CallExpr:
                return Construct(head, BindAll((syntax as CallExpr)?.Arguments ?? []), result);
            case IntegerExpr:
                return Emit(new Numeral(result, Errors.Integer(head)), result, QplType.Nat, head);
            case TupleExpr tuple:
                return Deliver(Pack(BindAll(tuple.Parts), head), result, head);
            case ListExpr list:
                var items = BindAll(list.Items);
                var rest = Bind(list.Tail ?? new NameExpr(head with { Text = "nil" }));
                for (var i = items.Count - 1; i >= 0; i--)
                    rest = Construct(list.Items[i].Head with { Text = "::" }, [items[i], rest], body.Temporary());
                return Deliver(rest, result, head);
            case CopyExpr copy:
                body.Inference.RequireClassical(scope.Read(copy.Name), head, "'copy'");
                return Emit(new Copy(result, new(copy.Name.Text)), result, scope.Read(copy.Name), head);
            case PrefixExpr prefix:
                return Prefix(prefix, Bind(prefix.Operand), result);
            default:
                return Emit(inputWires is null ? new NewQubit(result) : new InputQubit(result, inputWires()), result, QplType.Qubit, head);
        }
    }

    /// <summary>Several values as one tuple.</summary>
    public TypedVariable Pack(List<TypedVariable> parts, Token place)
    {
        var packed = body.Temporary();
        return parts.Count == 0
            ? Emit(new NewUnit(packed), packed, QplType.Unit, place)
            : Enumerable
                .Reverse(parts)
                .Aggregate(
                    (rest, first) =>
                        Emit(new Pair(packed, first.Variable, rest.Variable), packed, new ProductType(first.Type, rest.Type), place)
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
        target is { } result && result != value.Variable ? Emit(new Move(result, value.Variable), result, value.Type, place) : value;

    private TypedVariable Prefix(PrefixExpr prefix, TypedVariable operand, Variable result)
    {
        var (head, source) = (prefix.Head, operand.Variable);
        if (head.Text == "unfold")
            return Emit(new Unfold(result, source), result, body.Inference.Unfolding(operand.Type, head), head);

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

    private TypedVariable Construct(Token name, List<TypedVariable> fields, Variable result)
    {
        var (type, content, injections) = body.Instantiate(name, fields.Count);
        var value = Pack(fields, name);
        body.Inference.Expect(content, value.Type, name, $"what '{name.Text}' is given");
        foreach (var (side, sum) in injections)
            scope.Emit(new Inject(value.Variable, side, value.Variable, sum), name);
        return Emit(type is InductiveType ? new Fold(result, value.Variable, type) : new Move(result, value.Variable), result, type, name);
    }

    private TypedVariable Call(CallExpr call, Signature signature, Variable result)
    {
        var head = call.Head;
        ImmutableArray<QplType> types =
        [
            .. signature.TypeParameters.Select(each => each.Index < signature.Inherited ? each : body.Inference.Fresh(head)),
        ];
        foreach (var parameter in signature.TypeParameters.Where(each => each.MustBeClassical))
            body.Inference.RequireClassical(types[parameter.Index], head, $"the parameter {parameter.Name} of '{head.Text}'");

        // Several inputs are one tuple, so one argument may stand for all, and several for one.
        if (call.Arguments.Length != 1 && signature.Inputs.Length != 1)
            Errors.RequireCount(head, "argument", signature.Inputs.Length, call.Arguments.Length);
        var argument = Pack(BindAll(call.Arguments), head);
        body.Inference.Expect(QplType.Tuple(signature.Inputs).Instantiate(types), argument.Type, head, $"what '{head.Text}' is given");
        return Emit(new Call(result, signature.Name, types, argument.Variable), result, signature.Output.Instantiate(types), head);
    }
}
