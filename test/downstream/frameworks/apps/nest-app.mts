// NestJS with @nestjs/swagger, and the classes that `nest generate resource` makes. The argument is the port.
import { Body, Controller, Get, Module, Param, Patch, Post, Put, ValidationPipe } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import {
  ApiBody,
  ApiCreatedResponse,
  ApiExcludeEndpoint,
  ApiExtraModels,
  ApiOkResponse,
  ApiProperty,
  ApiPropertyOptional,
  DocumentBuilder,
  getSchemaPath,
  OmitType,
  PartialType,
  SwaggerModule,
} from "@nestjs/swagger";
import { Type } from "class-transformer";
import { Allow, IsEnum, IsInt, IsOptional, IsString, ValidateNested } from "class-validator";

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

class Place {
  @ApiProperty() city!: string;
  @ApiProperty() street!: string;
  @ApiPropertyOptional({ default: "US" }) country?: string;
}

class Digest {
  @ApiPropertyOptional({ default: true }) weekly?: boolean;
  @ApiPropertyOptional({ type: "integer", default: 8 }) hour?: number;
}

class Mail {
  @ApiPropertyOptional({ default: "shop" }) sender?: string;
  @ApiPropertyOptional() digest?: Digest;
}

class Line {
  @ApiPropertyOptional({ readOnly: true }) id?: string;
  @ApiProperty() sku!: string;
}

class Card {
  @ApiPropertyOptional({ enum: ["card"], default: "card" }) kind?: string;
  @ApiProperty() last!: string;
}

class Bank {
  @ApiPropertyOptional({ enum: ["bank"], default: "bank" }) kind?: string;
  @ApiProperty() iban!: string;
}

const mapping = { card: getSchemaPath(Card), bank: getSchemaPath(Bank) };
const payment = {
  oneOf: Object.values(mapping).map(($ref) => ({ $ref })),
  discriminator: { propertyName: "kind", mapping },
};

@ApiExtraModels(Card, Bank)
class Bill {
  @ApiPropertyOptional({ readOnly: true }) @Allow() id?: string;
  @ApiProperty() @IsString() title!: string;
  @ApiPropertyOptional({ type: "integer", default: 3 }) @Allow() rank?: number;
  @ApiProperty() @Allow() place!: Place;
  @ApiProperty() @Allow() mail!: Mail;
  @ApiProperty({ type: [Line] }) @Allow() lines!: Line[];
  @ApiProperty(payment) @Allow() payment!: Card | Bank;
}

class UpdateBillDto extends PartialType(Bill) {}

/** The place is replaced, the mail is merged into, and a line without an id is a new row. */
@Controller("bills")
class BillsController {
  private readonly bills: Record<string, Bill> = {};

  @Get(":id")
  @ApiOkResponse({ type: Bill })
  findOne(@Param("id") id: string): Bill {
    return this.bills[id];
  }

  @Put(":id")
  @ApiOkResponse({ type: Bill })
  replace(@Param("id") id: string, @Body() bill: Bill): Bill {
    this.bills[id] = bill;
    return this.update(id, {});
  }

  @Patch(":id")
  @ApiOkResponse({ type: Bill })
  update(@Param("id") id: string, @Body() changes: UpdateBillDto): Bill {
    const { mail } = this.bills[id];
    const bill = Object.assign(this.bills[id], changes, { id });
    return Object.assign(bill, {
      place: { country: "US", ...bill.place },
      mail: { ...mail, ...bill.mail, digest: { ...mail.digest, ...bill.mail.digest } },
      lines: bill.lines.map((line) => ({ ...line, id: line.id ?? crypto.randomUUID() })),
    });
  }

  @Patch()
  @ApiBody({ type: [UpdateBillDto] })
  @ApiOkResponse({ type: [Bill] })
  updateAll(@Body() rows: UpdateBillDto[]): Bill[] {
    return rows.map((row) => this.update(String(row.id), row));
  }
}

@Module({ controllers: [OrdersController, BillsController] })
class AppModule {}

const app = await NestFactory.create(AppModule);
app.useGlobalPipes(new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true }));
const document = SwaggerModule.createDocument(app, new DocumentBuilder().setTitle("Orders").build());
SwaggerModule.setup("docs", app, document, { jsonDocumentUrl: "openapi.json", ui: false });
await app.listen(process.argv[2], "127.0.0.1");
