// NestJS with @nestjs/swagger, and the classes that `nest generate resource` makes. The argument is the port.
import { Body, Controller, Get, Module, Param, Patch, Post, Put, ValidationPipe } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import {
  ApiCreatedResponse,
  ApiExcludeEndpoint,
  ApiOkResponse,
  ApiProperty,
  ApiPropertyOptional,
  DocumentBuilder,
  OmitType,
  PartialType,
  SwaggerModule,
} from "@nestjs/swagger";
import { Type } from "class-transformer";
import { IsEnum, IsInt, IsOptional, IsString, ValidateNested } from "class-validator";

declare const process: { argv: string[] };

enum Status {
  Open = "open",
  Paid = "paid",
}

class Address {
  @ApiProperty() @IsString() city!: string;
}

class CreateOrderDto {
  @ApiProperty() @IsString() name!: string;
  @ApiProperty() @IsString() secret!: string;
  @ApiPropertyOptional({ type: "integer", default: 3 }) @IsOptional() @IsInt() priority?: number;
  @ApiPropertyOptional({ enum: Status, default: Status.Open }) @IsOptional() @IsEnum(Status) status?: Status;
  @ApiPropertyOptional() @IsOptional() @ValidateNested() @Type(() => Address) address?: Address;
  @ApiPropertyOptional({ type: [String] }) @IsOptional() @IsString({ each: true }) tags?: string[];
}

class UpdateOrderDto extends PartialType(CreateOrderDto) {}

class Order extends OmitType(CreateOrderDto, ["secret"]) {
  @ApiProperty() id!: string;
}

@Controller()
class OrdersController {
  private readonly orders: Record<string, Order & CreateOrderDto> = {};

  @Post("orders")
  @ApiCreatedResponse({ type: Order })
  create(@Body() order: CreateOrderDto): Order {
    return this.replace(crypto.randomUUID(), order);
  }

  @Get("orders/:id")
  @ApiOkResponse({ type: Order })
  findOne(@Param("id") id: string): Order {
    const { secret: _, ...order } = this.orders[id];
    return order;
  }

  @Put("orders/:id")
  @ApiOkResponse({ type: Order })
  replace(@Param("id") id: string, @Body() order: CreateOrderDto): Order {
    this.orders[id] = { id, priority: 3, status: Status.Open, tags: [], ...order };
    return this.findOne(id);
  }

  @Patch("orders/:id")
  @ApiOkResponse({ type: Order })
  update(@Param("id") id: string, @Body() changes: UpdateOrderDto): Order {
    Object.assign(this.orders[id], changes);
    return this.findOne(id);
  }

  @Get("stored/:id")
  @ApiExcludeEndpoint()
  stored(@Param("id") id: string): Order {
    return this.orders[id];
  }
}

@Module({ controllers: [OrdersController] })
class AppModule {}

const app = await NestFactory.create(AppModule);
app.useGlobalPipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true }));
const document = SwaggerModule.createDocument(app, new DocumentBuilder().setTitle("Orders").build());
SwaggerModule.setup("docs", app, document, { jsonDocumentUrl: "openapi.json", ui: false });
await app.listen(process.argv[2], "127.0.0.1");
