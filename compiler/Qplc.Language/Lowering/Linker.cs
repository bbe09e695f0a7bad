using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Lowering;

/// <summary>
/// Makes the core program's procedures from the bound ones. A call that has <c>inv</c>, <c>ctrl</c>
/// or procedure arguments goes to an instance that is made for it, so the core stays first-order.
/// <code>
/// ctrl amplify&lt;oracle&gt;(&amp;c, &amp;l)    ⇒    (c, l) = amplify#i1(c, l)
/// </code>
/// </summary>
internal sealed class Linker(IReadOnlyDictionary<string, BoundProcedure> declared, ErrorReporter reporter)
{
    // Recursion can ask for ever more instances, each with a larger callee than the last.
    private const int MaxInstances = 10_000;
    private const int MaxCalleeSize = 100;

    private readonly Dictionary<string, Procedure> procedures = [];
    private readonly Dictionary<InstanceKey, string> instanceNames = [];
    private readonly Queue<Action> pending = [];
    private readonly List<ClassicalCall> classicalCalls = [];

    public IReadOnlyDictionary<string, Procedure> Procedures => procedures;

    /// <summary>Lowers the main program, which it returns, and fills in <see cref="Procedures"/>.</summary>
    public Term LinkProgram(BoundBody main, IEnumerable<Variable> results)
    {
        foreach (var procedure in declared.Values.Where(procedure => !procedure.IsTemplate))
            Add(procedure.Header, procedure.Body, Instance.AsDeclared(procedure.Header.TypeParameters));

        var term = new BodyLowering(this, main, Instance.AsDeclared([])).Lower([], results);
        while (pending.TryDequeue(out var addInstance))
            addInstance();

        CheckClassicalCalls();
        return term;
    }

    public BoundProcedure Declared(string name) => declared[name];

    /// <summary>The core procedure for a callee, and the type arguments with which to call it.</summary>
    /// <param name="span">The call, or whatever has made it an inverse or controlled one.</param>
    public (string Name, ImmutableArray<QplType> TypeArguments) Link(
        Callee callee,
        Instance caller,
        SourceSpan span
    )
    {
        if (callee.IsPlain)
            return (callee.Name, callee.TypeArguments);

        // The callee's types may mention the caller's type parameters, so the instance takes those.
        var key = KeyOf(callee, caller.TypeParameters, span);
        if (!instanceNames.TryGetValue(key, out var name))
        {
            name = $"{callee.Name}#i{instanceNames.Count + 1}";
            instanceNames[key] = name;
            Instance instance = new(caller.TypeParameters, callee.TypeArguments, callee.Arguments)
            {
                ReversedAt = callee.IsModified ? span : null,
            };
            pending.Enqueue(() => AddInstance(name, callee, instance));
        }

        return (name, [.. caller.TypeParameters]);
    }

    /// <summary>Reversible code may call a procedure for its value, unless that makes qubits.</summary>
    public void RequireNoQubits(string procedure, SourceSpan call, SourceSpan reversal) =>
        classicalCalls.Add(new(procedure, call, reversal));

    private static Bracket Control(
        Bracket whole,
        ref Procedure header,
        int count,
        Func<Variable> newTemporary
    )
    {
        ImmutableArray<Variable> controls = [.. Enumerable.Range(0, count).Select(_ => newTemporary())];
        var types = controls.Select(_ => QplType.Qubit).ToList();
        var input = newTemporary();
        var output = newTemporary();
        var unpack = Terms.Unpack([.. controls, header.Input.Variable], input);
        var pack = Terms.Pack(output, [.. controls, header.Output.Variable]);
        header = header with
        {
            Input = new(input, QplType.Tuple([.. types, header.Input.Type])),
            Output = new(output, QplType.Tuple([.. types, header.Output.Type])),
        };
        var controlled = whole with { Body = Controller.Control(whole.Body, controls) };
        return new(unpack, controlled, pack, []);
    }

    private InstanceKey KeyOf(Callee callee, ImmutableArray<ParameterType> typeParameters, SourceSpan span)
    {
        var parts = callee.DescendantsAndSelf().ToList();
        if (parts.Sum(part => 1 + part.Controls) > MaxCalleeSize || instanceNames.Count > MaxInstances)
            throw LanguageErrors.TooManyInstances(span).ToException();

        var types = QplType.Tuple([.. parts.SelectMany(part => part.TypeArguments), .. typeParameters]);
        TypeSize.Check(types, span);
        var names = parts.Select(part => $"{part.Name} {part.IsInverse} {part.Controls}");
        return new(string.Join(' ', names), types);
    }

    private void AddInstance(string name, Callee callee, Instance instance)
    {
        var (header, body, _, _, _, obstacle) = declared[callee.Name];
        if (instance.ReversedAt is { } reversal && obstacle is not null)
        {
            reporter.Report(LanguageErrors.NotReversible(obstacle, $"'{header.SourceName}'", reversal));
            return;
        }

        header = header with
        {
            Name = name,
            Modifiers = callee.Modifiers,
            TypeParameters = instance.TypeParameters,
            Input = header.Input with { Type = header.Input.Type.Instantiate(callee.TypeArguments) },
            Output = header.Output with { Type = header.Output.Type.Instantiate(callee.TypeArguments) },
        };

        var whole = (Bracket)body.Term;
        if (callee.IsInverse)
            whole = whole with { Body = new Inverter(body.NewTemporary).Invert(whole.Body) };
        if (callee.Controls > 0)
            whole = Control(whole, ref header, callee.Controls, body.NewTemporary);
        Add(header, body with { Term = whole, NeedsOwnership = true }, instance);
    }

    private void Add(Procedure header, BoundBody body, Instance instance)
    {
        var term = new BodyLowering(this, body, instance).Lower(
            [header.Input.Variable],
            [header.Output.Variable]
        );
        procedures[header.Name] = header with { Body = term };
    }

    private void CheckClassicalCalls()
    {
        if (reporter.HasErrors)
            return;

        foreach (var calls in classicalCalls.GroupBy(call => call.Procedure))
        {
            if (!MakesQubits(calls.Key))
                continue;

            var (name, span, reversal) = calls.First();
            Obstacle obstacle = new(ObstacleKind.QuantumCall, span, procedures[name].SourceName);
            reporter.Report(LanguageErrors.NotReversible(obstacle, "this code", reversal));
        }
    }

    /// <summary>Whether a procedure, or one that it calls at any depth, makes a qubit.</summary>
    private bool MakesQubits(string name)
    {
        HashSet<string> seen = [name];
        Stack<string> callees = new([name]);
        while (callees.TryPop(out var callee))
        {
            foreach (var term in procedures[callee].Body.DistinctDescendants())
            {
                if (term is NewQubit or NewQubits)
                    return true;
                if (term is Call call && seen.Add(call.Procedure))
                    callees.Push(call.Procedure);
            }
        }

        return false;
    }

    /// <summary>The names and modifiers in a callee, and all its types as one tuple.</summary>
    private readonly record struct InstanceKey(string Names, QplType Types);

    private readonly record struct ClassicalCall(string Procedure, SourceSpan Span, SourceSpan Reversal);
}
