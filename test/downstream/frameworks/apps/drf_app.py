"""Django REST Framework with drf-spectacular, in one file. The argument is the port."""
import secrets
import sys

import django
from django.conf import settings

settings.configure(
    SECRET_KEY="test",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}},
    REST_FRAMEWORK={
        "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
        "DEFAULT_AUTHENTICATION_CLASSES": [],
        "UNAUTHENTICATED_USER": None,
    },
)
django.setup()

from wsgiref.simple_server import make_server

from bills import Bills
from django.core.wsgi import get_wsgi_application
from django.db import connection, models
from django.http import JsonResponse
from django.urls import path
from drf_spectacular.utils import PolymorphicProxySerializer, extend_schema, extend_schema_field
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework import routers, serializers, views, viewsets
from rest_framework.response import Response


class Order(models.Model):
    id = models.CharField(primary_key=True, max_length=64, default=secrets.token_hex, editable=False)
    name = models.CharField(max_length=100)
    secret = models.CharField(max_length=100)
    priority = models.IntegerField(default=3)
    status = models.CharField(max_length=4, choices=[("open", "Open"), ("paid", "Paid")], default="open")
    address = models.JSONField(null=True)
    tags = models.JSONField(default=list)

    class Meta:
        app_label = "orders"


class AddressSerializer(serializers.Serializer):
    city = serializers.CharField()


class OrderSerializer(serializers.ModelSerializer):
    priority = serializers.IntegerField(default=3)
    address = AddressSerializer(required=False)
    tags = serializers.ListField(child=serializers.CharField(), required=False)

    class Meta:
        model = Order
        fields = "__all__"
        extra_kwargs = {"secret": {"write_only": True}}


class OrderViewSet(viewsets.ModelViewSet):
    queryset = Order.objects.all()
    serializer_class = OrderSerializer


class PlaceSerializer(serializers.Serializer):
    city = serializers.CharField()
    street = serializers.CharField()
    country = serializers.CharField(default="US")


class DigestSerializer(serializers.Serializer):
    weekly = serializers.BooleanField(default=True)
    hour = serializers.IntegerField(default=8)


class MailSerializer(serializers.Serializer):
    sender = serializers.CharField(default="shop")
    digest = DigestSerializer(required=False)


class LineSerializer(serializers.Serializer):
    id = serializers.CharField(read_only=True)
    sku = serializers.CharField()


class CardSerializer(serializers.Serializer):
    kind = serializers.CharField(default="card")
    last = serializers.CharField()


class BankSerializer(serializers.Serializer):
    kind = serializers.CharField(default="bank")
    iban = serializers.CharField()


@extend_schema_field(PolymorphicProxySerializer("Payment", {"card": CardSerializer, "bank": BankSerializer}, "kind"))
class PaymentField(serializers.DictField):
    pass


class BillSerializer(serializers.Serializer):
    id = serializers.CharField(read_only=True)
    title = serializers.CharField()
    rank = serializers.IntegerField(default=3)
    place = PlaceSerializer()
    mail = MailSerializer()
    lines = LineSerializer(many=True)
    payment = PaymentField()


bills = Bills()


class BillView(views.APIView):
    """A nested serializer's read-only id is not among the validated data, so the views read the request's own."""

    serializer_class = BillSerializer

    def get(self, request, id):
        return Response(bills[id])

    def put(self, request, id):
        BillSerializer(data=request.data).is_valid(raise_exception=True)
        return Response(bills.replace(id, request.data))

    def patch(self, request, id):
        BillSerializer(data=request.data, partial=True).is_valid(raise_exception=True)
        return Response(bills.change(id, request.data))


class BillsView(views.APIView):
    @extend_schema(request=BillSerializer(many=True), responses=BillSerializer(many=True), operation_id="bills_bulk")
    def patch(self, request):
        return Response([bills.change(row["id"], row) for row in request.data])


router = routers.SimpleRouter(trailing_slash=False)
router.register("orders", OrderViewSet)
urlpatterns = [
    *router.urls,
    path("bills", BillsView.as_view()),
    path("bills/<id>", BillView.as_view()),
    path("openapi.json", SpectacularJSONAPIView.as_view()),
    path("stored/<id>", lambda request, id: JsonResponse(Order.objects.values().get(id=id))),
]

with connection.schema_editor() as editor:
    editor.create_model(Order)
make_server("127.0.0.1", int(sys.argv[1]), get_wsgi_application()).serve_forever()
