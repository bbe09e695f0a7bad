using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Language.Lowering;

/// <summary>
/// Takes one instance of a bound body to the core: it removes the sugar, inserts copies and
/// discards, and fills in the types.
/// </summary>
/// <param name="instance">Gives the body its type arguments and its procedure arguments.</param>
internal sealed class BodyLowering(Linker linker, BoundBody body, Instance instance)
{
    /// <summary>The call or the <c>within</c> that needs the present terms to be reversible, if any.</summary>
    private SourceSpan? reversedAt = instance.ReversedAt;

    public Term Lower(IEnumerable<Variable> inputs, IEnumerable<Variable> outputs)
    {
        var term = new TermMapper(RemoveSugar).Map(body.Term);
        if (body.NeedsOwnership)
            term = new Ownership(body.NewTemporary).Insert(term, inputs, outputs);

        // The calls already have their final types.
        return new TermMapper(FillInTypes).Map(term);
    }

    private QplType FinalType(QplType type) => body.Resolve(type).Instantiate(instance.TypeArguments);

    private Term FillInTypes(Term term, TermMapper mapper) =>
        term switch
        {
            Inject inject => inject with { Type = (SumType)FinalType(inject.Type) },
            Fold fold => fold with { Type = FinalType(fold.Type) },
            Primitive primitive => primitive with { OperandType = FinalType(primitive.OperandType) },
            _ => mapper.MapBlocks(term),
        };

    private Term RemoveSugar(Term term, TermMapper mapper)
    {
        switch (term)
        {
            case TypedLoop typed:
                return mapper.Map(typed.Loop);
            case Bracket bracket:
                return LowerBracket(bracket, mapper);
            case LendingCall call:
                return LowerCall(call);
            case Call call:
                NoteClassicalCall(call.Procedure, call.Span);
                return call with { TypeArguments = [.. call.TypeArguments.Select(FinalType)] };
            default:
                return mapper.MapBlocks(term);
        }
    }

    private Term LowerBracket(Bracket bracket, TermMapper mapper)
    {
        var outer = reversedAt;
        if (bracket.IsConjugation)
            reversedAt = bracket.Span;
        var open = mapper.Map(bracket.Open);
        var close = mapper.Map(bracket.Close);
        reversedAt = outer;
        return Terms.Join(open, mapper.Map(bracket.Body), close);
    }

    /// <summary>
    /// <code>
    /// y = f(&amp;a, b)    ⇒    %0 = (a, b); %1 = f(%0); (%2, a) = %1; y = %2
    /// </code>
    /// </summary>
    private Sequence LowerCall(LendingCall call)
    {
        var callee = call.Callee.Substitute(FinalType, instance.Arguments);
        var (name, typeArguments) = linker.Link(callee, instance, reversedAt ?? call.Span);
        if (!call.LendsQubits)
            NoteClassicalCall(name, call.Span);

        var (outputs, remaining) = ReceiversOf(call, callee);
        var input = body.NewTemporary();
        var output = body.NewTemporary();
        List<Term> terms =
        [
            Terms.Pack(input, [.. call.Arguments.Select(argument => argument.Variable)]),
            new Call(output, name, typeArguments, input),
            Terms.Unpack(outputs, output),
        ];
        if (call.Result is { } result)
            terms.Add(Terms.Pack(result, remaining));
        return Terms.At(call.Span, [.. terms]);
    }

    /// <summary>The variable that gets each output, and those of them that are no lent argument.</summary>
    private (List<Variable> All, List<Variable> Remaining) ReceiversOf(LendingCall call, Callee callee)
    {
        var declared = linker.Declared(callee.Name);
        var lentByName = declared
            .Inputs.Zip(call.Arguments[callee.Controls..])
            .Where(pair => pair.Second.Passing != Passing.Given)
            .ToDictionary(pair => pair.First.Text, pair => pair.Second.Variable);

        var controls = call.Arguments[..callee.Controls];
        var all = controls.Select(control => control.Variable).ToList();
        List<Variable> remaining = [];
        foreach (var output in declared.Outputs)
        {
            if (!lentByName.TryGetValue(output.Text, out var receiver))
            {
                receiver = body.NewTemporary();
                remaining.Add(receiver);
            }

            all.Add(receiver);
        }

        return (all, remaining);
    }

    private void NoteClassicalCall(string procedure, SourceSpan span)
    {
        if (reversedAt is { } reversal)
            linker.RequireNoQubits(procedure, span, reversal);
    }
}
