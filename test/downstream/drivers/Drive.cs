// Compiles each job's models, and lets their generated converters write or read the value of each call.
using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

var runtime = Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "*.dll")
    .Select(path => MetadataReference.CreateFromFile(path)).ToList();
var outcomes = new JsonObject();
foreach (var job in JsonNode.Parse(File.ReadAllText("jobs.json")).AsArray())
{
    var assembly = new Lazy<Assembly>(() => Compile((string)job["name"], $"{job["folder"]}/out/src/Org.OpenAPITools"));
    outcomes[(string)job["name"]] = new JsonArray(job["calls"].AsArray().Select(call => Attempt(assembly, call)).ToArray());
}
File.WriteAllText("outcomes.json", outcomes.ToJsonString());

// The API classes and HostConfiguration need packages from NuGet, so only the latter's list of converters is compiled.
Assembly Compile(string name, string folder)
{
    var converters = Regex.Matches(File.ReadAllText($"{folder}/Client/HostConfiguration.cs"), @"_jsonOptions\.Converters\.Add.*");
    var host = $$"""
        using System.Text.Json.Serialization; using Org.OpenAPITools.Client; using Org.OpenAPITools.Model;
        public static class Host { public static void Configure(System.Text.Json.JsonSerializerOptions _jsonOptions) {
        {{string.Join("\n", converters)}}
        } }
        // In a full build, a source generator writes this method. Only the API classes call it.
        namespace Org.OpenAPITools.Client { static partial class ClientUtils {
            private static partial System.Text.RegularExpressions.Regex JsonRegex() => null;
        } }
        """;
    var support = Directory.GetFiles($"{folder}/Client")
        .Where(path => Regex.IsMatch(path, @"/(Option|ClientUtils|FileParameter|DateTimeFormatHelper|\w+Converter)\.cs$"));
    var sources = Directory.GetFiles($"{folder}/Model").Concat(support)
        .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: Path.GetFileName(path)))
        .Append(CSharpSyntaxTree.ParseText(host));
    var image = new MemoryStream();
    var result = CSharpCompilation.Create(name, sources, runtime, new(OutputKind.DynamicallyLinkedLibrary)).Emit(image);
    if (result.Success) return Assembly.Load(image.ToArray());
    throw new Exception(string.Join("\n", result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error)));
}

JsonNode Attempt(Lazy<Assembly> assembly, JsonNode call)
{
    try
    {
        return Perform(assembly.Value, call);
    }
    catch (Exception error)
    {
        return new JsonObject { ["error"] = $"{error.GetBaseException().GetType().Name}: {error.GetBaseException().Message}" };
    }
}

JsonNode Perform(Assembly assembly, JsonNode call)
{
    var options = new JsonSerializerOptions();
    assembly.GetType("Host").GetMethod("Configure").Invoke(null, [options]);
    Type Model(JsonNode folded) => folded == null ? null :
        assembly.GetType($"Org.OpenAPITools.Model.{folded}", throwOnError: true, ignoreCase: true);
    var body = Model(call["body"]);
    var instance = (string)call["operation"] == "read"
        ? JsonSerializer.Deserialize(call["value"].ToJsonString(), body, options)
        : Models.Build(body, call["value"], Model(call["member"]));
    // As in the generated API, the converter is that of the declared type, whatever the object's class.
    var written = JsonSerializer.Serialize(instance, body, options);
    // JsonElement, unlike JsonNode, can hold a property that was written twice.
    var outcome = new { value = JsonDocument.Parse(written).RootElement, type = Models.Unwrap(instance).GetType().Name };
    return JsonSerializer.SerializeToNode(outcome);
}
