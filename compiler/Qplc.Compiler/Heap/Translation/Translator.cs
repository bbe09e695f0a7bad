using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Recursion;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Translation;

/// <summary>Translates a monomorphic program into the terms of the heap machine.</summary>
internal sealed class Translator
{
    private readonly CoreProgram program;
    private readonly Dictionary<string, List<string>> tailCycles;
    private readonly TranslationContext context;
    private readonly OrderedDictionary<string, HeapProcedure> procedures = [];
    private readonly Dictionary<HeapProcedure, BodyTranslator> bodies = [];

    private Translator(CoreProgram program)
    {
        this.program = program;
        tailCycles = TailCycles.Find(program);
        context = new(Declare);
    }

    public static HeapProgram Run(CoreProgram program) => new Translator(program).Translate();

    /// <summary>The input wires exist from the start, so they are all bound there.</summary>
    private static Sequence BindInputsFirst(CoreProgram program)
    {
        var wires = Enumerable.Range(0, program.InputWireCount);
        var inputs = wires.Select(wire => new InputQubit(Holder(wire), wire));
        return Build.Sequence([.. inputs, .. program.Main.Flatten().Select(TakeFromHolder)]);

        static Variable Holder(int wire) => new($"%input{wire}");

        static Term TakeFromHolder(Term term)
        {
            if (term is InputQubit input)
                return new Move(input.Target, Holder(input.Wire));
            return term;
        }
    }

    private HeapProgram Translate()
    {
        BodyTranslator main = new(context, tailCalls: []);
        var body = main.Translate(BindInputsFirst(program));

        // Translating a body declares the procedures that it calls.
        for (var i = 0; i < procedures.Count; i++)
        {
            var (key, procedure) = procedures.GetAt(i);
            Define(key, procedure);
        }

        ChooseShared(main);
        return new(program, body, [.. context.Shapes.CellTypes], context.LargestNumeral);
    }

    private (Procedure Procedure, ProcedureRole Role) Find(string key)
    {
        if (program.Procedures.TryGetValue(key, out var source))
            return (source, ProcedureRole.Source);
        return context.Deep.Procedures[key];
    }

    private HeapProcedure Declare(string key)
    {
        if (procedures.TryGetValue(key, out var procedure))
            return procedure;

        var (source, role) = Find(key);
        var input = context.Shapes.Of(source.Input.Type);
        procedure = new(source, role, input, context.Shapes.Of(source.Output.Type));
        procedures[key] = procedure;
        return procedure;
    }

    private void Define(string key, HeapProcedure procedure)
    {
        var cycle = tailCycles.GetValueOrDefault(key, [key]);
        var members = cycle.ToDictionary(member => member, member => Find(member).Procedure);
        BodyTranslator translator = new(context, members.Values.SelectMany(TailCycles.TailCallsOf));
        var body = new TailCycles(members, cycle).BodyOf(key);
        procedure.Body = translator.Translate(body, procedure.Source.Input);
        procedure.Sources = [.. members.Values];
        bodies[procedure] = translator;
    }

    /// <summary>A procedure is shared if it is recursive, or if its copies would be long.</summary>
    private void ChooseShared(BodyTranslator main)
    {
        var keys = procedures.ToDictionary(entry => entry.Value, entry => entry.Key);
        var allCalls = bodies.Values.Append(main).SelectMany(body => body.Callees);
        var callCounts = allCalls.CountBy(callee => callee).ToDictionary();
        Dictionary<HeapProcedure, long> inlinedWeights = [];
        foreach (var component in CallGraph.Components(procedures.Keys, CalleesOf))
        {
            var group = component.ConvertAll(key => procedures[key]);
            var isRecursive = bodies[group[0]].Callees.Exists(group.Contains);
            foreach (var member in group)
            {
                var body = bodies[member];
                var weight = body.Weight + body.Callees.Sum(inlinedWeights.GetValueOrDefault);
                var copiedWeight = weight * (callCounts[member] - 1);
                if (isRecursive)
                    member.Group = group;
                member.IsShared = isRecursive || IsLong(weight, copiedWeight);
                if (!member.IsShared)
                    inlinedWeights[member] = weight;
            }
        }

        IEnumerable<string> CalleesOf(string key) =>
            bodies[procedures[key]].Callees.Select(callee => keys[callee]);

        static bool IsLong(long weight, long copiedWeight) =>
            weight > Thresholds.CallWeight && copiedWeight > Thresholds.MaxCopiedWeight;
    }
}
