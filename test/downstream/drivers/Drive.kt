// Builds objects through their constructors as a user would, and lets the generated Serializer write or read them.
import com.fasterxml.jackson.annotation.JsonInclude
import com.fasterxml.jackson.databind.*
import com.fasterxml.jackson.module.kotlin.jacksonObjectMapper
import com.squareup.moshi.Moshi
import com.squareup.moshi.kotlin.reflect.KotlinJsonAdapterFactory
import java.io.File
import kotlin.reflect.*
import kotlin.reflect.full.*
import kotlin.reflect.jvm.*
import kotlinx.serialization.json.Json
import kotlinx.serialization.serializer

class Job(val name: String, val models: List<String>, val calls: List<Call>)

class Call(val operation: String, val body: String, val member: String?, val value: Any?, val json: String)

val plain: Moshi = Moshi.Builder().add(KotlinJsonAdapterFactory()).build()

fun main(args: Array<String>) {
    val jobs = plain.adapter(Array<Job>::class.java).fromJson(File("jobs.json").readText())!!
    val outcomes = jobs.associate { job ->
        job.name to job.calls.map { call ->
            runCatching { Drive(job, args[0]).perform(call) }.getOrElse { mapOf("error" to "${it.cause ?: it}") }
        }
    }
    File("outcomes.json").writeText(plain.adapter(Any::class.java).serializeNulls().toJson(outcomes))
}

/** The constructor's parameters. The scenarios' names need no respelling. */
fun fieldsOf(type: KClass<*>): Map<String, KParameter> =
    type.primaryConstructor?.parameters.orEmpty().associateBy { it.name!! }

/** A `oneOf` or `anyOf` without a discriminator is one data class with the properties of all its branches. */
fun merges(type: KClass<*>, member: KClass<*>) =
    type.isData && !member.isSubclassOf(type) && fieldsOf(type).keys.containsAll(fieldsOf(member).keys)

/** Numbers in the jobs are read as doubles, so 2.0 stands for the constant 2. */
fun constant(type: Class<*>, value: Any): Any =
    type.enumConstants.find { constant ->
        val own = type.getMethod("getValue").invoke(constant)
        value == if (own is Number) own.toDouble() else own
    } ?: error("$value is no ${type.simpleName}")

class Codec(val read: (String) -> Any?, val write: (Any) -> String)

class Drive(val job: Job, val library: String) {
    val isServer = library == "spring"

    fun generated(getter: String) = Class.forName("${job.name}.infrastructure.Serializer").getMethod(getter).invoke(null)

    /** As in the generated ApiClient, Moshi and kotlinx go by the declared type, whatever the object's class. */
    fun codecFor(type: Class<*>): Codec = when (library) {
        "moshi" -> (generated("getMoshi") as Moshi).adapter<Any>(type).let { adapter -> Codec(adapter::fromJson, adapter::toJson) }
        "kotlinx_serialization" -> (generated("getKotlinxSerializationJson") as Json).let { json ->
            Codec({ json.decodeFromString(serializer(type), it) }, { json.encodeToString(serializer(type), it) })
        }
        else -> (if (isServer) bootMapper() else generated("getJacksonObjectMapper") as ObjectMapper).let { mapper ->
            Codec({ mapper.readValue(it, type) }, mapper::writeValueAsString)
        }
    }

    /** Spring Boot's defaults, but that it leaves out nulls, so that the outcome shows what arrived. */
    fun bootMapper() = jacksonObjectMapper().findAndRegisterModules()
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL)

    fun model(folded: String): KClass<*> {
        val name = job.models.find { it.lowercase() == folded } ?: error("no class was generated for $folded")
        return Class.forName("${job.name}.models.$name").kotlin
    }

    fun perform(call: Call): Map<String, Any?> {
        val body = model(call.body)
        val member = model(call.member ?: call.body)
        val isMerged = merges(body, member)
        val codec = codecFor(body.java)
        val instance = when {
            (call.operation == "read") != isServer -> codec.read(call.json)!!
            isMerged -> construct(body, call.value)
            member.isSubclassOf(body) -> construct(member, call.value)
            else -> error("${member.simpleName} is no ${body.simpleName}")
        }
        val written = plain.adapter(Any::class.java).fromJson(codec.write(instance))
        return mapOf("value" to written, "type" to instance::class.simpleName.takeUnless { isMerged })
    }

    fun construct(type: KClass<*>, value: Any?): Any {
        val constructor = type.primaryConstructor ?: error("${type.simpleName} has no constructor")
        check(value is Map<*, *>) { "$value is no ${type.simpleName}" }
        val fields = fieldsOf(type)
        val arguments = value.entries.associate { (name, each) ->
            val parameter = fields[name] ?: error("${type.simpleName} has no $name")
            parameter to build(parameter.type, each)
        }
        val missing = fields.filterValues { !it.isOptional && it !in arguments }.keys
        check(missing.isEmpty()) { "${type.simpleName} requires $missing" }
        // Users leave the discriminator to the class if it sets one.
        val kind = fields["kind"]?.takeIf { it.isOptional } ?: return constructor.callBy(arguments)!!
        val untagged = constructor.callBy(arguments - kind)!!
        val isSet = type.memberProperties.first { it.name == kind.name }.call(untagged) != null
        return if (isSet) untagged else constructor.callBy(arguments)!!
    }

    fun build(type: KType, value: Any?): Any? {
        val kind = type.jvmErasure
        val item by lazy { type.arguments.last().type!! }
        return when {
            value == null -> null.also { check(type.isMarkedNullable) { "null is no $type" } }
            kind == List::class -> (value as List<*>).map { build(item, it) }
            kind == Set::class -> (value as List<*>).map { build(item, it) }.toSet()
            kind == Map::class -> (value as Map<*, *>).mapValues { build(item, it.value) }
            kind.java.isEnum -> constant(kind.java, value)
            kind.java.name.startsWith("${job.name}.") -> construct(kind, value)
            kind == Any::class -> value
            kind.java.name.startsWith("kotlinx.") -> Json.parseToJsonElement(plain.adapter(Any::class.java).toJson(value))
            else -> plain.adapter<Any>(type.javaType).fromJsonValue(value)
        }
    }
}
